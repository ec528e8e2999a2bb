//! What a step did or would do to a variable, and why one differs from the start.

use super::decisions::{decisions, value};
use crate::base::text::{counted, join};
use crate::document::reply::{Effect, EffectKind, Effects, Ground};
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

    match (effect.kind, tense) {
        (EffectKind::Displaced { to, .. } | EffectKind::Moved { to, .. }, Tense::Would) => {
            format!("would be {}", word(to))
        }
        (EffectKind::Displaced { to, .. }, _) if is_yes_no => format!("forced {}", word(to)),
        (EffectKind::Moved { to, .. }, _) if is_yes_no => format!("now {}", word(to)),
        (EffectKind::Displaced { from, to }, _) => format!("{} gone, now {}", word(from), word(to)),
        (EffectKind::Moved { from, to }, _) => format!("now {}, was {}", word(to), word(from)),

        (EffectKind::Forced(only), Tense::Happened) => format!("must stay {}", word(only)),
        (EffectKind::Forced(only), Tense::Would) if is_yes_no => {
            format!("would lock {}", word(only))
        }
        (EffectKind::Forced(only), Tense::Would) => format!("would lock at {}", word(only)),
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

        (EffectKind::Bounded { low, high }, _) => {
            let (low, high) = model.brief_bounds(var, (low, high));
            let unit = &model.variables[var].unit;
            let (low, high) = (with_unit(&low, unit), with_unit(&high, unit));
            match tense {
                Tense::Happened => format!("{low} to {high}"),
                Tense::Would => format!("would span {low} to {high}"),
            }
        }
    }
}

/// The gist of an effect, for a row with no room for more. `None` if [`effect`] says no
/// more than that.
pub fn outcome(model: &Model, effect: Effect, tense: Tense) -> Option<String> {
    let is_yes_no = model.domain(effect.var).kind == ValueType::Bool;
    match (effect.kind, tense) {
        (EffectKind::Displaced { to, .. } | EffectKind::Moved { to, .. }, Tense::Happened)
            if !is_yes_no =>
        {
            Some(format!("now {}", value(model, effect.var, to)))
        }
        (EffectKind::Forced(_), Tense::Happened) => Some("locked".into()),
        (EffectKind::Forced(_), Tense::Would) => Some("would lock".into()),
        _ => None,
    }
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
