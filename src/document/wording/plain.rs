//! Values, decisions and steps as a shopper reads them: in labels, and with no ids.

use super::label::{label, verb};
use crate::base::text::{first_few, join};
use crate::configurator::{Choice, Decision};
use crate::document::reply::Label;
use crate::model::{Model, ValueType, VarId};

/// The most values or decisions that a phrase names.
const NAMED: usize = 4;

/// `16 GB`, or for a yes/no variable `on`.
pub fn value(model: &Model, var: VarId, value: i64) -> String {
    let variable = &model.variables[var];
    if variable.domain.kind != ValueType::Bool || variable.value_labels.contains_key(&value) {
        return model.value_label(var, value);
    }
    if value == 0 { "off" } else { "on" }.into()
}

/// `screen = 1440p`.
pub fn setting(model: &Model, var: VarId, own: i64) -> String {
    format!("{} = {}", model.label(var), value(model, var, own))
}

/// `a, b or c`, or `a, b or 7 others`.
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

/// `screen = 1440p`, `cooler not boxed`.
pub fn decision(model: &Model, decision: &Decision) -> String {
    let listed = |var: VarId, values: &[i64]| {
        any_of(values.iter().map(|&own| value(model, var, own)).collect())
    };
    match &decision.choice {
        Choice::Set(var, own) => setting(model, *var, *own),
        Choice::Exclude(var, values) => {
            format!("{} not {}", model.label(*var), listed(*var, values))
        }
        Choice::Keep(var, values) => format!("{} = {}", model.label(*var), listed(*var, values)),
        Choice::Post(_) | Choice::Soft => decision.shown(model),
    }
}

/// `screen = 1440p and quiet = on`.
pub fn decisions<'a>(model: &Model, all: impl IntoIterator<Item = &'a Decision>) -> String {
    first_few(all.into_iter().map(|own| decision(model, own)), NAMED)
}

/// `take back screen = 1440p`.
pub fn step(model: &Model, own: &Label) -> String {
    match own {
        Label::Decide(wanted) | Label::Repair { wanted, .. } => decision(model, wanted),
        Label::Retract(gone) => format!("take back {}", decisions(model, gone)),
        Label::Travel { direction, edit } => format!("{} {}", verb(*direction), step(model, edit)),
        _ => label(model, own),
    }
}
