//! Global constraints as plain expressions. One that may be large is measured before it is built.

use std::collections::BTreeSet;

use super::functional::one_of;
use crate::model::{Expr, Model, Op};

/// The most tuples on which an operand is evaluated to find its values.
const MOST_EVALUATED_TUPLES: u64 = 100_000;
/// A cumulative resource is checked at every time if that takes no more terms than this.
pub const MOST_TIMED_TERMS: usize = 100_000;

/// Each two items, the earlier one first.
pub fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(move |(index, first)| {
        let later = items[index + 1..].iter();
        later.map(move |second| (first, second))
    })
}

fn total_size(exprs: &[Expr]) -> usize {
    exprs.iter().map(Expr::size).sum()
}

/// Refuses a decomposition that takes each of `exprs` about `times` times, before it is built.
pub fn check_room(model: &Model, exprs: &[Expr], times: usize) -> Result<(), String> {
    // Each use also takes a comparison and something to compare with.
    let each_once = total_size(exprs) + 2 * exprs.len();
    model.room_for(each_once.saturating_mul(times))
}

/// Every value that the operands can take, rising. `None` unless each is a constant or is on a few
/// listed variables.
pub fn possible_values(model: &Model, exprs: &[Expr]) -> Option<Vec<i64>> {
    let mut values = BTreeSet::new();
    for expr in exprs {
        let scope = expr.scope();
        if !model.is_tabulable(expr, &scope) || model.tuple_count(&scope) > MOST_EVALUATED_TUPLES {
            return None;
        }

        model.for_each_tuple(&scope, |tuple| {
            let value_of = |var| tuple[scope.partition_point(|&other| other < var)];
            if let Some(value) = model.evaluate(expr, &value_of) {
                values.insert(value);
            }
        });
    }
    Some(values.into_iter().collect())
}

fn is_among(value: i64, constants: &[Expr]) -> bool {
    constants.contains(&Expr::Const(value)) || constants.contains(&Expr::Symbol(value))
}

/// How many entries of the list equal the value.
pub fn occurrences(list: &[Expr], value: &Expr) -> Expr {
    Expr::sum(list.iter().map(|entry| entry.clone().equals(value.clone())))
}

/// No value is taken twice, save those in `except`.
pub fn all_different(model: &Model, list: &[Expr], except: &[Expr]) -> Result<Expr, String> {
    if except.is_empty() {
        return Ok(Op::AllDifferent.of(list.to_vec()));
    }

    let mut rules = Vec::new();
    if let Some(values) = possible_values(model, list) {
        check_room(model, list, values.len())?;
        for value in values {
            if !is_among(value, except) {
                rules.push(occurrences(list, &value.into()).at_most(1));
            }
        }
    } else {
        check_room(model, list, list.len() * (1 + except.len()))?;
        for (first, second) in pairs(list) {
            let differ = first.clone().differs(second.clone());
            rules.push(Expr::any([differ, one_of(first.clone(), except)?]));
        }
    }
    Ok(Expr::all(rules))
}

pub fn tuples_differ(first: &[Expr], second: &[Expr]) -> Expr {
    let pairs = first.iter().zip(second);
    Expr::any(pairs.map(|(one, other)| one.clone().differs(other.clone())))
}

/// How many different values the list takes, without those in `except`.
pub fn distinct_values(model: &Model, list: &[Expr], except: &[Expr]) -> Result<Expr, String> {
    let mut counted = Vec::new();
    if let Some(values) = possible_values(model, list) {
        check_room(model, list, values.len())?;
        for value in values {
            if !is_among(value, except) {
                let takers = list.iter().map(|entry| entry.clone().equals(value));
                counted.push(Expr::any(takers));
            }
        }
    } else {
        // An entry counts if it is the first with its value.
        check_room(model, list, list.len() + except.len())?;
        for (index, entry) in list.iter().enumerate() {
            let others = list[..index].iter().chain(except);
            let differences = others.map(|other| entry.clone().differs(other.clone()));
            counted.push(Expr::all(differences));
        }
    }
    Ok(Expr::sum(counted))
}

/// `first` comes before `second` in lexicographic order. `order` is [`Op::Lt`] or [`Op::Le`].
/// Halving keeps the expression shallow, and its size near linear.
pub fn lex(first: &[Expr], second: &[Expr], order: Op) -> Expr {
    match (first, second) {
        ([], _) => Expr::Const((order == Op::Le).into()),
        ([one], [other]) => order.of([one.clone(), other.clone()]),
        _ => {
            let half = first.len() / 2;
            let (first_head, first_tail) = first.split_at(half);
            let (second_head, second_tail) = second.split_at(half);

            let tails_break_a_tie = Expr::any([
                tuples_differ(first_head, second_head),
                lex(first_tail, second_tail, order),
            ]);
            Expr::all([lex(first_head, second_head, Op::Le), tails_break_a_tie])
        }
    }
}

/// Each value first occurs after the one before it: the value precedence of Law and Lee (2004).
pub fn precedence(model: &Model, list: &[Expr], values: &[Expr]) -> Result<Expr, String> {
    check_room(model, list, list.len() * values.len() / 2)?;

    let mut orders = Vec::new();
    for pair in values.windows(2) {
        let (earlier, later) = (&pair[0], &pair[1]);
        let mut rules = Vec::new();
        for (index, entry) in list.iter().enumerate() {
            let before = list[..index].iter();
            let has_occurred = Expr::any(before.map(|own| own.clone().equals(earlier.clone())));
            rules.push(entry.clone().equals(later.clone()).implies(has_occurred));
        }
        orders.push(Expr::all(rules));
    }
    Ok(Expr::all(orders))
}

/// An index that counts from `start`, as one that counts from 0.
pub fn from_zero(index: Expr, start: i64) -> Expr {
    if start == 0 {
        index
    } else {
        index.minus(start)
    }
}

/// The entry at an index that counts from `start`.
pub fn element(index: Expr, start: i64, list: Vec<Expr>) -> Expr {
    let mut args = vec![from_zero(index, start)];
    args.extend(list);
    Expr::Call(Op::Element, args)
}

/// A stretch of time, or one side of a box.
#[derive(Clone)]
pub struct Interval {
    pub origin: Expr,
    pub length: Expr,
}

impl Interval {
    pub fn end(&self) -> Expr {
        self.origin.clone().plus(self.length.clone())
    }

    fn covers(&self, point: &Expr) -> Expr {
        if let (Expr::Const(point), Expr::Const(length)) = (point, &self.length) {
            return self.origin.clone().between(point - length + 1, *point);
        }
        let has_begun = self.origin.clone().at_most(point.clone());
        Expr::all([has_begun, point.clone().below(self.end())])
    }
}

#[derive(Clone)]
pub struct Task {
    pub time: Interval,
    pub height: Expr,
}

/// The load never passes the limit. It rises only where a task starts, so only those times matter.
/// These are the time and the task decomposition of Schutt, Feydy, Stuckey and Wallace (2009).
pub fn cumulative(model: &Model, tasks: &[Task], limit: &Expr) -> Result<Expr, String> {
    if tasks
        .iter()
        .any(|task| may_be_negative(model, &task.height))
    {
        return Err("cumulative with a height that may be negative is not supported".into());
    }
    let times = starting_times(model, tasks);

    let mut operands = vec![limit.clone()];
    for Task { time, height } in tasks {
        operands.extend([time.origin.clone(), time.length.clone(), height.clone()]);
    }
    check_room(model, &operands, total_size(&times))?;
    Ok(loads_within(tasks, &times, limit))
}

/// The load is within the limit at each of these times, and where no task runs.
pub fn loads_within(tasks: &[Task], times: &[Expr], limit: &Expr) -> Expr {
    let mut rules = Vec::new();
    for time in times {
        let load = |task: &Task| task.time.covers(time).times(task.height.clone());
        rules.push(Expr::sum(tasks.iter().map(load)).at_most(limit.clone()));
    }
    rules.push(limit.clone().at_least(0));
    Expr::all(rules)
}

fn may_be_negative(model: &Model, expr: &Expr) -> bool {
    let least = match *expr {
        Expr::Var(var) => {
            let (least, _) = model.domain(var).bounds();
            Some(least)
        }
        _ => possible_values(model, std::slice::from_ref(expr))
            .and_then(|values| values.first().copied()),
    };
    least.is_none_or(|least| least < 0)
}

/// Every time at which a task can start, if those are few and the lengths fixed. Else the origins.
fn starting_times(model: &Model, tasks: &[Task]) -> Vec<Expr> {
    let origins: Vec<_> = tasks.iter().map(|task| task.time.origin.clone()).collect();
    let has_fixed_length = |task: &Task| matches!(task.time.length, Expr::Const(_));

    if tasks.iter().all(has_fixed_length)
        && let Some(times) = possible_values(model, &origins)
        && times.len() * tasks.len() <= MOST_TIMED_TERMS
    {
        return times.into_iter().map(Expr::Const).collect();
    }
    origins
}

/// Whether a box with a side of length 0 may lie inside another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ZeroLengths {
    Ignored,
    Heeded,
}

/// Each two boxes are apart in some dimension. A box has an interval for each dimension.
pub fn no_overlap(boxes: &[Vec<Interval>], zero_lengths: ZeroLengths) -> Expr {
    let mut rules = Vec::new();
    for (first, second) in pairs(boxes) {
        let mut ways_apart = Vec::new();
        for (before, after) in first.iter().zip(second).chain(second.iter().zip(first)) {
            ways_apart.push(before.end().at_most(after.origin.clone()));
        }

        if zero_lengths == ZeroLengths::Ignored {
            for side in first.iter().chain(second) {
                if !matches!(side.length, Expr::Const(1..)) {
                    ways_apart.push(side.length.clone().equals(0));
                }
            }
        }
        rules.push(Expr::any(ways_apart));
    }
    Expr::all(rules)
}

/// A list whose entries are numbered from `start`.
pub struct IndexedList {
    pub start: i64,
    pub entries: Vec<Expr>,
}

impl IndexedList {
    /// The index is that of some entry.
    pub fn has_index(&self, index: Expr) -> Expr {
        index.between(self.start, self.start + self.entries.len() as i64 - 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (i64, &Expr)> {
        (self.start..).zip(&self.entries)
    }
}

/// `first[i] == j` exactly when `second[j] == i`; only one way if the second list is longer.
pub fn channel(first: &IndexedList, second: &IndexedList) -> Expr {
    let mut rules = Vec::new();
    for entry in &first.entries {
        rules.push(second.has_index(entry.clone()));
    }

    let is_bijection = first.entries.len() == second.entries.len();
    for (first_index, first_entry) in first.iter() {
        for (second_index, second_entry) in second.iter() {
            let there = first_entry.clone().equals(second_index);
            let back = second_entry.clone().equals(first_index);
            rules.push(if is_bijection {
                there.equals(back)
            } else {
                there.implies(back)
            });
        }
    }
    Expr::all(rules)
}
