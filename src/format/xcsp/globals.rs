//! Global constraints as plain expressions.

use std::collections::BTreeSet;

use super::functional::one_of;
use crate::model::{Expr, Model, Op};

/// A cumulative resource is checked at every time if that takes no more terms than this.
const TIMED_TERMS: usize = 100_000;

pub fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items
        .iter()
        .enumerate()
        .flat_map(move |(at, a)| items[at + 1..].iter().map(move |b| (a, b)))
}

pub fn size(exprs: &[Expr]) -> usize {
    exprs.iter().map(Expr::size).sum()
}

/// Refuses a decomposition that takes each of `exprs` about `times` times, before it is built.
pub fn room(model: &Model, exprs: &[Expr], times: usize) -> Result<(), String> {
    model.room_for((size(exprs) + 2 * exprs.len()).saturating_mul(times))
}

/// Every value that the operands can take. They must be constants or on a few listed variables.
pub fn values_of(model: &Model, exprs: &[Expr]) -> Option<Vec<i64>> {
    let mut values = BTreeSet::new();
    for expr in exprs {
        let scope = expr.scope();
        if !model.is_tabulable(expr, &scope) || model.tuple_count(&scope) > 100_000 {
            return None;
        }
        model.for_each_tuple(&scope, |tuple| {
            values.extend(model.evaluate(expr, &|var| {
                tuple[scope.partition_point(|&other| other < var)]
            }));
        });
    }
    Some(values.into_iter().collect())
}

fn names(constants: &[Expr], value: i64) -> bool {
    constants.contains(&Expr::Const(value)) || constants.contains(&Expr::Symbol(value))
}

pub fn occurrences(list: &[Expr], value: &Expr) -> Expr {
    Expr::sum(list.iter().map(|item| item.clone().equals(value.clone())))
}

pub fn different_except(model: &Model, list: &[Expr], except: &[Expr]) -> Result<Expr, String> {
    if except.is_empty() {
        return Ok(Op::AllDifferent.of(list.to_vec()));
    }
    if let Some(values) = values_of(model, list) {
        room(model, list, values.len())?;
        let limited = values.into_iter().filter(|&value| !names(except, value));
        return Ok(Expr::all(
            limited.map(|value| occurrences(list, &value.into()).at_most(1)),
        ));
    }
    room(model, list, list.len() * (1 + except.len()))?;
    let pair = |(a, b): (&Expr, &Expr)| {
        Ok(Expr::any([
            a.clone().differs(b.clone()),
            one_of(a.clone(), except)?,
        ]))
    };
    Ok(Expr::all(
        pairs(list).map(pair).collect::<Result<Vec<_>, String>>()?,
    ))
}

pub fn rows_differ(a: &[Expr], b: &[Expr]) -> Expr {
    Expr::any(a.iter().zip(b).map(|(a, b)| a.clone().differs(b.clone())))
}

pub fn distinct_values(model: &Model, list: &[Expr], except: &[Expr]) -> Result<Expr, String> {
    if let Some(values) = values_of(model, list) {
        room(model, list, values.len())?;
        let counted = values.into_iter().filter(|&value| !names(except, value));
        return Ok(Expr::sum(counted.map(|value| {
            Expr::any(list.iter().map(|item| item.clone().equals(value)))
        })));
    }
    room(model, list, list.len() + except.len())?;
    let is_new = |at: usize| {
        Expr::all(
            list[..at]
                .iter()
                .chain(except)
                .map(|other| list[at].clone().differs(other.clone())),
        )
    };
    Ok(Expr::sum((0..list.len()).map(is_new)))
}

/// `a` comes before `b`. Halving keeps the expression shallow, and its size near linear.
pub fn lex(a: &[Expr], b: &[Expr], strict: bool) -> Expr {
    match (a, b) {
        ([], _) => Expr::Const((!strict).into()),
        ([a], [b]) => (if strict { Op::Lt } else { Op::Le }).of([a.clone(), b.clone()]),
        _ => {
            let half = a.len() / 2;
            let rest = Expr::any([
                rows_differ(&a[..half], &b[..half]),
                lex(&a[half..], &b[half..], strict),
            ]);
            Expr::all([lex(&a[..half], &b[..half], false), rest])
        }
    }
}

/// Each value first occurs after the one before it.
pub fn precedence(model: &Model, list: &[Expr], values: &[Expr]) -> Result<Expr, String> {
    room(model, list, list.len() * values.len() / 2)?;
    let is = |at: usize, value: &Expr| list[at].clone().equals(value.clone());
    let after = |pair: &[Expr]| {
        Expr::all((0..list.len()).map(|at| {
            is(at, &pair[1]).implies(Expr::any((0..at).map(|before| is(before, &pair[0]))))
        }))
    };
    Ok(Expr::all(values.windows(2).map(after)))
}

pub fn element(index: Expr, start: i64, list: Vec<Expr>) -> Expr {
    Op::Element.of([if start == 0 {
        index
    } else {
        index.minus(start)
    }]
    .into_iter()
    .chain(list))
}

#[derive(Clone)]
pub struct Task {
    pub origin: Expr,
    pub length: Expr,
    pub height: Expr,
}

impl Task {
    fn load_at(&self, time: &Expr) -> Expr {
        let running = match (time, &self.length) {
            (Expr::Const(time), Expr::Const(length)) => {
                self.origin.clone().between(time - length + 1, *time)
            }
            _ => Expr::all([
                self.origin.clone().at_most(time.clone()),
                time.clone()
                    .below(self.origin.clone().plus(self.length.clone())),
            ]),
        };
        running.times(self.height.clone())
    }
}

/// The load never passes the limit. It rises only where a task starts, so only those times matter.
pub fn cumulative(model: &Model, tasks: &[Task], limit: &Expr) -> Result<Expr, String> {
    let negative = |expr: &Expr| match *expr {
        Expr::Var(var) => model.domain(var).bounds().0 < 0,
        _ => values_of(model, std::slice::from_ref(expr))
            .is_none_or(|values| values.first() < Some(&0)),
    };
    if tasks.iter().any(|task| negative(&task.height)) {
        return Err("cumulative with a height that may be negative is not supported".into());
    }
    let origins: Vec<_> = tasks.iter().map(|task| task.origin.clone()).collect();
    let fixed = tasks
        .iter()
        .all(|task| matches!(task.length, Expr::Const(_)));
    let times = values_of(model, &origins)
        .filter(|times| fixed && times.len() * tasks.len() <= TIMED_TERMS);
    let times = times.map_or(origins, |times| {
        times.into_iter().map(Expr::Const).collect()
    });
    let parts: Vec<_> = tasks
        .iter()
        .flat_map(|task| [&task.origin, &task.length, &task.height])
        .chain([limit])
        .cloned()
        .collect();
    room(model, &parts, size(&times))?;
    let within =
        |time: &Expr| Expr::sum(tasks.iter().map(|task| task.load_at(time))).at_most(limit.clone());
    Ok(Expr::all(
        times.iter().map(within).chain([limit.clone().at_least(0)]),
    ))
}

/// An origin and a length for each dimension.
type Block = Vec<(Expr, Expr)>;

pub fn no_overlap(boxes: &[Block], zero_ignored: bool) -> Expr {
    let apart = |(a, b): (&Block, &Block)| {
        let before = |(first, second): (&(Expr, Expr), &(Expr, Expr))| {
            first
                .0
                .clone()
                .plus(first.1.clone())
                .at_most(second.0.clone())
        };
        let may_be_flat = a
            .iter()
            .chain(b)
            .filter(|&(_, length)| zero_ignored && !matches!(length, Expr::Const(1..)));
        Expr::any(
            a.iter()
                .zip(b)
                .chain(b.iter().zip(a))
                .map(before)
                .chain(may_be_flat.map(|(_, length)| length.clone().equals(0))),
        )
    };
    Expr::all(pairs(boxes).map(apart))
}

/// `first[i] == j` exactly when `second[j] == i`; only one way if the second list is longer.
pub fn channel(first: &[Expr], second: &[Expr], starts: (i64, i64)) -> Expr {
    let mut parts: Vec<_> = first
        .iter()
        .map(|item| {
            item.clone()
                .between(starts.1, starts.1 + second.len() as i64 - 1)
        })
        .collect();
    for (i, a) in (starts.0..).zip(first) {
        for (j, b) in (starts.1..).zip(second) {
            let there = a.clone().equals(j);
            let back = b.clone().equals(i);
            parts.push(if first.len() == second.len() {
                there.equals(back)
            } else {
                there.implies(back)
            });
        }
    }
    Expr::all(parts)
}
