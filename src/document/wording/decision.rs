//! Decisions and variant rules, as they are cited and as they are typed.

use crate::base::text::{as_word, in_words, join};
use crate::configurator::{Choice, Decision};
use crate::model::{Model, VarId};
use crate::puzzle::Variant;

/// The command that makes a decision: `set frame carbon`.
pub fn command(model: &Model, decision: &Decision) -> String {
    let on_values = |verb: &str, var: VarId, values: &[i64]| {
        let words = values
            .iter()
            .map(|&value| as_word(&model.show_exactly(var, value)).into_owned());
        format!("{verb} {} {}", as_word(model.name(var)), join(words, " "))
    };

    match &decision.choice {
        Choice::Set(var, value) => on_values("set", *var, &[*value]),
        Choice::Exclude(var, values) => on_values("exclude", *var, values),
        Choice::Keep(var, values) => on_values("keep", *var, values),
        Choice::Post(text) => format!("post {text}"),
        Choice::Soft => format!("rule on {}", as_word(&decision.rule.name)),
    }
}

/// `frame = carbon (1)`.
pub fn cited(model: &Model, decision: &Decision) -> String {
    format!("{} ({})", decision.shown(model), decision.id)
}

/// `frame = carbon (1) and gears = 3 (2)`.
pub fn all_cited<'a>(model: &Model, decisions: impl IntoIterator<Item = &'a Decision>) -> String {
    in_words(decisions.into_iter().map(|decision| cited(model, decision)))
}

/// The words that add a variant rule: `killer 12 r1c1 r1c2`.
pub fn variant(model: &Model, variant: &Variant) -> String {
    variant.text_with(|cell| model.name(cell.var()).into())
}
