//! Global constraints on how often values occur.

use std::collections::BTreeSet;

use crate::base::limits::LISTED_VALUES;
use crate::format::flatzinc::arguments::{Arguments, FixedSet};
use crate::format::flatzinc::draft::Draft;
use crate::format::xcsp::decompositions::{occurrences, pairs};
use crate::model::{Expr, Op};

pub fn meaning(name: &str, args: &Arguments, draft: &mut Draft) -> Result<Option<Expr>, String> {
    Ok(Some(match name.strip_suffix("_par").unwrap_or(name) {
        "all_different_int" => Op::AllDifferent.of(args.exactly(1)?.ints(0)?),
        "alldifferent_except_0" => different_except_zero(&args.exactly(1)?.ints(0)?, draft)?,
        "all_equal_int" => {
            let list = args.exactly(1)?.ints(0)?;
            Expr::all(list.windows(2).map(|pair| Op::Eq.of(pair.to_vec())))
        }
        "member_int" | "member_bool" => {
            let member = args.exactly(2)?.int(1)?;
            Expr::any(
                args.ints(0)?
                    .into_iter()
                    .map(|own| own.equals(member.clone())),
            )
        }
        // The name says how the last argument compares with the count.
        "count_eq" => count(args)?.equals(args.int(2)?),
        "count_neq" => count(args)?.differs(args.int(2)?),
        "count_geq" => count(args)?.at_most(args.int(2)?),
        "count_gt" => count(args)?.below(args.int(2)?),
        "count_leq" => count(args)?.at_least(args.int(2)?),
        "count_lt" => args.int(2)?.below(count(args)?),
        "among" => {
            let FixedSet(values) = args.exactly(3)?.get(2)?;
            let list = args.ints(1)?;
            draft.room_for(list.len().saturating_mul(values.len()))?;
            let is_among = |own: Expr| own.within(values.iter().copied());
            Expr::sum(list.into_iter().map(is_among)).equals(args.int(0)?)
        }
        "nvalue" => distinct_values(&args.exactly(2)?.ints(1)?, draft)?.equals(args.int(0)?),
        "global_cardinality" => cardinalities(args, draft)?,
        "global_cardinality_closed" => Expr::all([cardinalities(args, draft)?, covered(args)?]),
        "global_cardinality_low_up" => bounded_cardinalities(args, draft)?,
        "global_cardinality_low_up_closed" => {
            Expr::all([bounded_cardinalities(args, draft)?, covered(args)?])
        }
        _ => return Ok(None),
    }))
}

fn count(args: &Arguments) -> Result<Expr, String> {
    Ok(occurrences(&args.exactly(3)?.ints(0)?, &args.int(1)?))
}

/// Every value within the bounds of an entry, if those are few.
fn few_values(list: &[Expr], draft: &Draft) -> Option<BTreeSet<i64>> {
    let mut values = BTreeSet::new();
    for entry in list {
        let (low, high) = draft.interval(entry).ends()?;
        if high - low >= LISTED_VALUES as i64 || values.len() > LISTED_VALUES {
            return None;
        }
        values.extend(low..=high);
    }
    Some(values)
}

fn different_except_zero(list: &[Expr], draft: &Draft) -> Result<Expr, String> {
    let Some(mut values) = few_values(list, draft) else {
        draft.room_for(list.len().saturating_mul(4 * list.len()))?;
        let differ = |(first, second): (&Expr, &Expr)| {
            Expr::any([
                first.clone().equals(0),
                first.clone().differs(second.clone()),
            ])
        };
        return Ok(Expr::all(pairs(list).map(differ)));
    };

    draft.room_for(3 * list.len() * values.len())?;
    values.remove(&0);
    let is_not_repeated = |value: i64| occurrences(list, &value.into()).at_most(1);
    Ok(Expr::all(values.into_iter().map(is_not_repeated)))
}

fn distinct_values(list: &[Expr], draft: &Draft) -> Result<Expr, String> {
    let Some(values) = few_values(list, draft) else {
        draft.room_for(list.len().saturating_mul(2 * list.len()))?;
        let is_first_with_its_value = |place: usize| {
            let earlier = list[..place].iter().cloned();
            Expr::all(earlier.map(|other| other.differs(list[place].clone())))
        };
        return Ok(Expr::sum((0..list.len()).map(is_first_with_its_value)));
    };

    draft.room_for(3 * list.len() * values.len())?;
    let is_taken = |value: i64| Expr::any(list.iter().map(|own| own.clone().equals(value)));
    Ok(Expr::sum(values.into_iter().map(is_taken)))
}

/// How often the first array takes each value of the second.
fn tallies(args: &Arguments, draft: &Draft) -> Result<Vec<Expr>, String> {
    let list = args.ints(0)?;
    let cover = args.ints(1)?;
    draft.room_for(list.len().saturating_mul(3 * cover.len()))?;
    Ok(cover
        .iter()
        .map(|value| occurrences(&list, value))
        .collect())
}

fn cardinalities(args: &Arguments, draft: &Draft) -> Result<Expr, String> {
    args.exactly(3)?.equally_long(&[1, 2])?;
    let counts = args.ints(2)?;

    let mut rules = Vec::new();
    for (tally, count) in tallies(args, draft)?.into_iter().zip(&counts) {
        rules.push(tally.equals(count.clone()));
    }

    // This follows if no value is listed twice, and no one count shows it.
    let cover = BTreeSet::from_iter(args.get::<Vec<i64>>(1)?);
    if cover.len() == counts.len() {
        rules.push(Expr::sum(counts).at_most(args.ints(0)?.len() as i64));
    }
    Ok(Expr::all(rules))
}

fn bounded_cardinalities(args: &Arguments, draft: &Draft) -> Result<Expr, String> {
    args.exactly(4)?.equally_long(&[1, 2, 3])?;
    let least: Vec<i64> = args.get(2)?;
    let most: Vec<i64> = args.get(3)?;

    let mut rules = Vec::new();
    for (place, tally) in tallies(args, draft)?.into_iter().enumerate() {
        rules.push(tally.between(least[place], most[place]));
    }
    Ok(Expr::all(rules))
}

/// The first array takes only values of the second.
fn covered(args: &Arguments) -> Result<Expr, String> {
    let cover: Vec<i64> = args.get(1)?;
    let is_covered = |own: Expr| own.within(cover.iter().map(|&value| (value, value)));
    Ok(Expr::all(args.ints(0)?.into_iter().map(is_covered)))
}
