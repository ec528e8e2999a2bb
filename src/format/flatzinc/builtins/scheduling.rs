//! Global constraints on tasks in time, and on boxes in the plane.

use crate::format::flatzinc::arguments::Arguments;
use crate::format::flatzinc::draft::Draft;
use crate::format::xcsp::decompositions::{
    Interval, MOST_TIMED_TERMS, Task, ZeroLengths, loads_within, no_overlap,
};
use crate::model::Expr;

/// About how many terms it takes to relate one task to another, or to a time.
const TERMS_OF_A_PAIR: usize = 8;

pub fn meaning(name: &str, args: &Arguments, draft: &mut Draft) -> Result<Option<Expr>, String> {
    Ok(Some(match name {
        "cumulative" => cumulative(args, draft)?,
        "disjunctive" => disjunctive(args, ZeroLengths::Ignored, draft)?,
        "disjunctive_strict" => disjunctive(args, ZeroLengths::Heeded, draft)?,
        "diffn" => rectangles(args, ZeroLengths::Heeded, draft)?,
        "diffn_nonstrict" => rectangles(args, ZeroLengths::Ignored, draft)?,
        _ => return Ok(None),
    }))
}

/// The arguments at these two places are the origins and the lengths.
fn intervals(args: &Arguments, origins: usize, lengths: usize) -> Result<Vec<Interval>, String> {
    let pairs = args.ints(origins)?.into_iter().zip(args.ints(lengths)?);
    args.equally_long(&[0, origins, lengths])?;
    Ok(pairs
        .map(|(origin, length)| Interval { origin, length })
        .collect())
}

fn room_for_pairs(count: usize, draft: &Draft) -> Result<(), String> {
    draft.room_for(count.saturating_mul(count * TERMS_OF_A_PAIR))
}

fn disjunctive(args: &Arguments, zeros: ZeroLengths, draft: &Draft) -> Result<Expr, String> {
    let tasks = intervals(args.exactly(2)?, 0, 1)?;
    room_for_pairs(tasks.len(), draft)?;

    let mut rules = Vec::from_iter(tasks.iter().map(|task| task.length.clone().at_least(0)));
    let boxes = Vec::from_iter(tasks.into_iter().map(|task| vec![task]));
    rules.push(no_overlap(&boxes, zeros));
    Ok(Expr::all(rules))
}

fn rectangles(args: &Arguments, zeros: ZeroLengths, draft: &Draft) -> Result<Expr, String> {
    let sides = intervals(args.exactly(4)?, 0, 2)?
        .into_iter()
        .zip(intervals(args, 1, 3)?);
    let boxes = Vec::from_iter(sides.map(|(across, up)| vec![across, up]));
    room_for_pairs(boxes.len(), draft)?;
    Ok(no_overlap(&boxes, zeros))
}

fn cumulative(args: &Arguments, draft: &Draft) -> Result<Expr, String> {
    let times = intervals(args.exactly(4)?, 0, 1)?;
    let heights = args.ints(2)?;
    args.equally_long(&[0, 2])?;
    if times.is_empty() {
        return Ok(Expr::Const(1));
    }

    let may_be_negative = |own: &Expr| draft.interval(own).low().is_none_or(|low| low < 0);
    if heights.iter().any(may_be_negative) {
        return Err(format!(
            "{} with a demand that may be negative is not supported",
            args.predicate
        ));
    }

    let pairs = times.into_iter().zip(heights);
    let tasks = Vec::from_iter(pairs.map(|(time, height)| Task { time, height }));
    let moments = match every_start(&tasks, draft) {
        Some(moments) => moments,
        None => {
            room_for_pairs(tasks.len(), draft)?;
            tasks.iter().map(|task| task.time.origin.clone()).collect()
        }
    };
    Ok(loads_within(&tasks, &moments, &args.int(3)?))
}

/// Every time at which a task can start, if those are few and the lengths fixed.
fn every_start(tasks: &[Task], draft: &Draft) -> Option<Vec<Expr>> {
    let (mut first, mut last) = (i64::MAX, i64::MIN);
    for Task { time, .. } in tasks {
        if !matches!(time.length, Expr::Const(_)) {
            return None;
        }
        let (earliest, latest) = draft.interval(&time.origin).ends()?;
        first = first.min(earliest);
        last = last.max(latest);
    }

    let are_few = last - first < (MOST_TIMED_TERMS / tasks.len()) as i64;
    are_few.then(|| (first..=last).map(Expr::Const).collect())
}
