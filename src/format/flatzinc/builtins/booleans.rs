//! The builtins on truths.

use crate::format::flatzinc::arguments::Arguments;
use crate::format::flatzinc::draft::Draft;
use crate::model::{Expr, Op};

pub fn meaning(name: &str, args: &Arguments, _: &mut Draft) -> Result<Option<Expr>, String> {
    Ok(Some(match name {
        "bool_eq" => args.exactly(2)?.truth(0)?.equals(args.truth(1)?),
        "bool_le" => args.exactly(2)?.truth(0)?.implies(args.truth(1)?),
        "bool_lt" => Expr::all([args.exactly(2)?.truth(0)?.negated(), args.truth(1)?]),
        "bool_xor" if args.len() > 2 => {
            let differ = args.exactly(3)?.truth(0)?.differs(args.truth(1)?);
            args.truth(2)?.equals(differ)
        }
        "bool_not" | "bool_ne" | "bool_xor" => {
            args.exactly(2)?.truth(1)?.equals(args.truth(0)?.negated())
        }
        "bool_and" | "bool_or" | "array_bool_and" | "array_bool_or" => {
            let count = if name.starts_with("array") { 1 } else { 2 };
            if args.len() == count {
                return junction(name, args).map(Some);
            }
            let operands = Arguments {
                values: &args.exactly(count + 1)?.values[..count],
                ..*args
            };
            args.truth(count)?.equals(junction(name, &operands)?)
        }
        "array_bool_xor" => is_odd(&args.exactly(1)?.truths(0)?),
        "bool_clause" => {
            let denied = args.exactly(2)?.truths(1)?.into_iter().map(Expr::negated);
            Expr::any(args.truths(0)?.into_iter().chain(denied))
        }
        "array_bool_element" | "array_var_bool_element" => {
            let index = args.exactly(3)?.int(0)?;
            let entries = args.truths(1)?;
            let is_in_range = index.clone().between(1, entries.len() as i64);
            let picked = picks_a_truth(&index, (1..).zip(entries));
            Expr::all([is_in_range, args.truth(2)?.equals(picked)])
        }
        _ => return Ok(None),
    }))
}

/// An "and" or an "or" of two truths or of an array, without its result.
pub fn junction(name: &str, args: &Arguments) -> Result<Expr, String> {
    let op = if name.ends_with("and") {
        Op::And
    } else {
        Op::Or
    };
    Ok(if name.starts_with("array") {
        op.of(args.exactly(1)?.truths(0)?)
    } else {
        op.of([args.exactly(2)?.truth(0)?, args.truth(1)?])
    })
}

/// Whether `number` is the key of a truth that holds.
pub fn picks_a_truth(number: &Expr, truths: impl Iterator<Item = (i64, Expr)>) -> Expr {
    let mut certain = Vec::new();
    let mut ways = Vec::new();
    for (key, truth) in truths {
        match truth {
            Expr::Const(0) => {}
            Expr::Const(_) => certain.push((key, key)),
            open => ways.push(Expr::all([number.clone().equals(key), open])),
        }
    }

    if !certain.is_empty() {
        ways.push(number.clone().within(certain));
    }
    Expr::any(ways)
}

fn is_odd(truths: &[Expr]) -> Expr {
    match truths {
        [] => Expr::Const(0),
        [only] => only.clone(),
        _ => {
            let (first, second) = truths.split_at(truths.len() / 2);
            is_odd(first).differs(is_odd(second))
        }
    }
}
