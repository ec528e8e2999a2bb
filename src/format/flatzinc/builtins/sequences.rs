//! Global constraints on the order of an array, and on arrays of indices.

use crate::format::flatzinc::arguments::Arguments;
use crate::format::flatzinc::draft::{Draft, Kind};
use crate::format::xcsp::decompositions::{IndexedList, channel, from_zero, lex};
use crate::model::{Expr, Op};

pub fn meaning(name: &str, args: &Arguments, draft: &mut Draft) -> Result<Option<Expr>, String> {
    Ok(Some(match name {
        "increasing_int" | "increasing_bool" => rising(&args.exactly(1)?.ints(0)?),
        "decreasing_int" | "decreasing_bool" => {
            let mut list = args.exactly(1)?.ints(0)?;
            list.reverse();
            rising(&list)
        }
        "lex_less_int" | "lex_less_bool" => ordered(args, Op::Lt)?,
        "lex_lesseq_int" | "lex_lesseq_bool" => ordered(args, Op::Le)?,
        "value_precede_int" => precedes(args, draft)?,
        "circuit" => circuit(&indexed(args.exactly(2)?, 0)?),
        "subcircuit" => subcircuit(&indexed(args.exactly(2)?, 0)?),
        "inverse" => inverse(args, draft)?,
        _ => return Ok(None),
    }))
}

fn rising(list: &[Expr]) -> Expr {
    Expr::all(list.windows(2).map(|pair| Op::Le.of(pair.to_vec())))
}

/// Of two arrays that agree until one ends, the shorter comes first.
fn ordered(args: &Arguments, order: Op) -> Result<Expr, String> {
    let (first, second) = (args.exactly(2)?.ints(0)?, args.ints(1)?);
    let order = match first.len().cmp(&second.len()) {
        std::cmp::Ordering::Less => Op::Le,
        std::cmp::Ordering::Equal => order,
        std::cmp::Ordering::Greater => Op::Lt,
    };
    let shared = first.len().min(second.len());
    Ok(lex(&first[..shared], &second[..shared], order))
}

/// The second value occurs only after the first has.
fn precedes(args: &Arguments, draft: &mut Draft) -> Result<Expr, String> {
    let (earlier, later): (i64, i64) = (args.exactly(3)?.get(0)?, args.get(1)?);

    let mut rules = Vec::new();
    let mut has_occurred = Expr::Const(0);
    for entry in args.ints(2)? {
        rules.push(entry.clone().equals(later).implies(has_occurred.clone()));
        let by_now = Expr::any([has_occurred, entry.equals(earlier)]);
        has_occurred = Expr::Var(draft.define(Kind::Bool, by_now)?);
    }
    Ok(Expr::all(rules))
}

/// An array, and after it the index that its first entry had in the author's model.
fn indexed(args: &Arguments, place: usize) -> Result<IndexedList, String> {
    Ok(IndexedList {
        entries: args.ints(place)?,
        start: args.get(place + 1)?,
    })
}

/// The nodes that are not their own successors form one cycle, and there are some.
fn one_cycle(successors: &IndexedList) -> Expr {
    let entries = successors.entries.iter().cloned();
    Op::Circuit.of(entries.map(|own| from_zero(own, successors.start)))
}

fn circuit(successors: &IndexedList) -> Expr {
    if successors.entries.is_empty() {
        return Expr::Const(1);
    }
    let moves = successors
        .iter()
        .map(|(node, own)| own.clone().differs(node));
    Expr::all(moves.chain([one_cycle(successors)]))
}

fn subcircuit(successors: &IndexedList) -> Expr {
    let stays = successors
        .iter()
        .map(|(node, own)| own.clone().equals(node));
    Expr::any([Expr::all(stays), one_cycle(successors)])
}

fn inverse(args: &Arguments, draft: &Draft) -> Result<Expr, String> {
    let (there, back) = (indexed(args.exactly(4)?, 0)?, indexed(args, 2)?);
    let length = there.entries.len();
    if length != back.entries.len() {
        return Ok(Expr::Const(0));
    }
    draft.room_for(length.saturating_mul(7 * length))?;

    // Both follow, and the second lets a matching filter the values.
    let in_range = back.entries.iter().map(|own| there.has_index(own.clone()));
    let differ = Op::AllDifferent.of(there.entries.clone());
    Ok(Expr::all(in_range.chain([differ, channel(&there, &back)])))
}
