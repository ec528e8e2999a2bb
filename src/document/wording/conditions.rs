//! What a condition asks of a variable's value, such as `6 or more`.

use crate::base::text::join;
use crate::model::relations::{Condition, Values};
use crate::model::{Model, ValueType};

/// The most values that a phrase names.
const NAMED: usize = 4;

/// `a, b or c`, or `a, b, c or 7 others`.
pub fn any_of(mut words: Vec<String>) -> String {
    if words.len() > NAMED {
        let others = words.len() - (NAMED - 1);
        words.truncate(NAMED - 1);
        words.push(format!("{others} others"));
    }
    match words.pop() {
        Some(last) if words.is_empty() => last,
        Some(last) => format!("{} or {last}", join(words, ", ")),
        None => String::new(),
    }
}

/// `cores = 6 or more`, `card not none`, and for a yes/no variable that is on, just its name. `word`
/// spells a value.
pub fn condition(
    model: &Model,
    own: Condition,
    name: &str,
    word: &dyn Fn(i64) -> String,
) -> String {
    match asked(model, own, word) {
        Asked::On => name.into(),
        Asked::Is(values) => format!("{name} = {values}"),
        Asked::IsNot(values) => format!("{name} not {values}"),
    }
}

/// The same without the variable: `6 or more`. `None` for a yes/no variable that is on.
pub fn passing(model: &Model, own: Condition, word: &dyn Fn(i64) -> String) -> Option<String> {
    match asked(model, own, word) {
        Asked::On => None,
        Asked::Is(values) => Some(values),
        Asked::IsNot(values) => Some(format!("not {values}")),
    }
}

enum Asked {
    On,
    Is(String),
    IsNot(String),
}

fn asked(model: &Model, own: Condition, word: &dyn Fn(i64) -> String) -> Asked {
    let domain = model.domain(own.var);
    let (least, most) = domain.bounds();
    let span = |low: i64, high: i64| match (low == least, high == most) {
        _ if low == high => word(low),
        (true, _) => format!("{} or less", word(high)),
        (_, true) => format!("{} or more", word(low)),
        _ => format!("{} to {}", word(low), word(high)),
    };
    let passing = match own.values {
        Values::Inside { low, high } => return Asked::Is(span(low, high)),
        Values::Outside { low, high } => return Asked::IsNot(span(low, high)),
        Values::Among(_) => own.listed(model).unwrap_or_default(),
    };
    let failing = own.negated(model).listed(model).unwrap_or_default();

    if domain.kind == ValueType::Bool && passing == [1] {
        return Asked::On;
    }
    if let (ValueType::Number { .. }, &[low, _, .., high]) = (domain.kind, &passing[..])
        && !failing.iter().any(|value| (low..high).contains(value))
    {
        return Asked::Is(span(low, high));
    }

    let words = |values: &[i64]| any_of(values.iter().map(|&value| word(value)).collect());
    if passing.len() > 2 && failing.len() < passing.len() {
        Asked::IsNot(words(&failing))
    } else {
        Asked::Is(words(&passing))
    }
}
