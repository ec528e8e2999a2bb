//! What a step did or would do to a variable, and why one differs from the start.

use super::decisions::{as_total, decisions, value};
use crate::base::text::{counted, join};
use crate::document::reply::{Choosing, Effect, EffectKind, Effects, Ground};
use crate::document::wording::kconfig;
use crate::model::labels::with_unit;
use crate::model::{Model, ValueId, ValueType, VarId};

/// More values than this are counted, and not named.
const NAMED: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Tense {
    Happened,
    /// Of a step that is only previewed.
    Would,
}

/// `ITX gone, now mATX`, or `would be mATX`.
pub fn effect(model: &Model, effects: &Effects, effect: Effect, tense: Tense) -> String {
    let var = effect.var;
    let word = |own| value(model, var, own);
    let is_yes_no = model.domain(var).kind == ValueType::Bool;
    let removed = || few(model, var, effects.removed(model, var));
    let restored = || few(model, var, effects.restored(model, var));

    if let Some(shift) = effects.shifts.iter().find(|own| own.var == var) {
        let cause = kconfig::origin(model, &shift.origin);
        return format!("{}: {cause}", kconfig::movement(model, shift));
    }
    if let Some(text) = as_choice(model, effects, effect) {
        return text;
    }
    match (effect.kind, tense) {
        (EffectKind::Displaced { to, .. } | EffectKind::Moved { to, .. }, Tense::Would) => {
            format!("would be {}", word(to))
        }
        (EffectKind::Displaced { to, .. }, _) if is_yes_no => {
            format!("turned {}, forced", word(to))
        }
        (EffectKind::Moved { to, .. }, _) if is_yes_no => format!("turned {}", word(to)),
        (EffectKind::Displaced { from, to }, _) => format!("{} gone, now {}", word(from), word(to)),
        (EffectKind::Moved { from, to }, _) => format!("now {}, was {}", word(to), word(from)),

        (EffectKind::Forced(only), Tense::Happened) => forced(model, var, only),
        (EffectKind::Forced(only), Tense::Would) => {
            format!("would be {}", forced(model, var, only))
        }
        (EffectKind::Removed, Tense::Happened) => {
            format!("{} {} out", removed(), verb(effects.removed(model, var)))
        }
        (EffectKind::Removed, Tense::Would) => format!("would lose {}", removed()),
        (EffectKind::Restored, Tense::Happened) if is_yes_no => "free again".into(),
        (EffectKind::Restored, Tense::Would) if is_yes_no => "would be free".into(),
        (EffectKind::Restored, Tense::Happened) => {
            format!("{} {} back", restored(), verb(effects.restored(model, var)))
        }
        (EffectKind::Restored, Tense::Would) => format!("would regain {}", restored()),

        (EffectKind::Bounded { low, high }, Tense::Happened) => span(model, var, (low, high)),
        (EffectKind::Bounded { low, high }, Tense::Would) => {
            format!("would span {}", span(model, var, (low, high)))
        }
    }
}

/// As [`effect`], for a row with no room for that.
pub fn outcome(model: &Model, effects: &Effects, own: Effect, tense: Tense) -> String {
    let var = own.var;
    let is_yes_no = model.domain(var).kind == ValueType::Bool;
    match (own.kind, tense) {
        _ if effects.choices.get(&var) == Some(&Choosing::Again) => "yours again".into(),
        _ if effects.choices.contains_key(&var) => effect(model, effects, own, tense),
        (EffectKind::Displaced { to, .. } | EffectKind::Moved { to, .. }, Tense::Happened) => {
            let verb = if is_yes_no { "turned" } else { "now" };
            format!("{verb} {}", value(model, var, to))
        }
        (EffectKind::Forced(only), _) => forced(model, var, only),
        (EffectKind::Removed, Tense::Happened) => {
            format!("lost {}", few(model, var, effects.removed(model, var)))
        }
        (EffectKind::Removed, Tense::Would) => {
            format!("loses {}", few(model, var, effects.removed(model, var)))
        }
        (EffectKind::Bounded { low, high }, _) => span(model, var, (low, high)),
        _ => effect(model, effects, own, tense),
    }
}

/// `on, yours again`, if it is the user who has given the variable its value.
fn as_choice(model: &Model, effects: &Effects, Effect { var, kind }: Effect) -> Option<String> {
    let whose = match effects.choices.get(&var)? {
        Choosing::Anew => "yours",
        Choosing::Again => "yours again",
    };
    match kind {
        EffectKind::Displaced { to, .. }
        | EffectKind::Moved { to, .. }
        | EffectKind::Forced(to) => Some(format!("{}, {whose}", value(model, var, to))),
        _ => None,
    }
}

fn forced(model: &Model, var: VarId, only: i64) -> String {
    match model.domain(var).kind {
        ValueType::Bool => format!("forced {}", value(model, var, only)),
        _ => format!("forced to {}", value(model, var, only)),
    }
}

fn span(model: &Model, var: VarId, bounds: (i64, i64)) -> String {
    let (low, high) = model.brief_bounds(var, bounds);
    let shown = |end: &str| as_total(model, var, with_unit(end, &model.variables[var].unit));
    format!("{} to {}", shown(&low), shown(&high))
}

fn verb(mut values: impl Iterator<Item = ValueId>) -> &'static str {
    if values.nth(1).is_some() { "are" } else { "is" }
}

fn few(model: &Model, var: VarId, mut values: impl Iterator<Item = ValueId>) -> String {
    let first = Vec::from_iter(values.by_ref().take(NAMED));
    match values.count() {
        0 => {
            let words = first.iter().map(|&own| value(model, var, model.value(own)));
            join(words, ", ")
        }
        more => counted(NAMED + more, "value"),
    }
}

/// What follows "because of": `screen = 1440p`.
pub fn ground(model: &Model, ground: &Ground) -> String {
    match ground {
        Ground::Yours => "your choice".into(),
        Ground::Decisions(own) => decisions(model, own),
        Ground::Rules => "the model's rules, which the start breaks".into(),
        Ground::Favour => "the kind of proposal that you asked for".into(),
        Ground::Untraced => "your choices together".into(),
    }
}
