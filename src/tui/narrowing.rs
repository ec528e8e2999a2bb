//! How the user has narrowed each variable without setting it, in a few words.

use rustc_hash::FxHashMap;

use crate::base::text::join;
use crate::configurator::{Choice, Decision, Measure, Side};
use crate::document::Snapshot;
use crate::document::wording::{money, plain};
use crate::model::{Model, VarId};

/// A variable is left out if its decisions do more than rule values out and bound it.
pub fn of_all(snapshot: &Snapshot) -> FxHashMap<VarId, String> {
    let mut decided: FxHashMap<VarId, Vec<Decision>> = FxHashMap::default();
    for decision in &snapshot.decisions {
        if let [var] = decision.rule.scope[..]
            && decision.choice != Choice::Soft
        {
            decided.entry(var).or_default().push(decision.clone());
        }
    }

    let words_for =
        |(var, own): (VarId, Vec<Decision>)| Some((var, words(snapshot.model(), var, &own)?));
    decided.into_iter().filter_map(words_for).collect()
}

/// `not Dune`, `16 GB or more`.
fn words(model: &Model, var: VarId, decisions: &[Decision]) -> Option<String> {
    let mut excluded = Vec::new();
    let mut posted = Vec::new();
    for decision in decisions {
        match &decision.choice {
            Choice::Exclude(_, values) => excluded.extend(values),
            Choice::Post(_) => posted.push(decision.clone()),
            Choice::Set(..) | Choice::Keep(..) | Choice::Soft => return None,
        }
    }

    let mut phrases = Vec::new();
    if !posted.is_empty() {
        phrases.push(bounds(model, var, &posted)?);
    }
    if !excluded.is_empty() {
        let values = excluded
            .into_iter()
            .map(|value| plain::value(model, var, value));
        phrases.push(format!("not {}", join(values, " or ")));
    }
    Some(join(phrases, ", "))
}

/// `None` unless each of the rules is a bound.
fn bounds(model: &Model, var: VarId, posted: &[Decision]) -> Option<String> {
    let measure = Measure::of_var(model, var).ok()?;
    let sides = [Side::AtLeast, Side::AtMost].map(|side| measure.bound(model, posted, side));
    let told: usize = sides
        .iter()
        .flatten()
        .map(|bound| bound.decisions.len())
        .sum();
    if told < posted.len() {
        return None;
    }

    match sides.map(|bound| Some(money::amount(&measure, bound?.amount))) {
        [Some(least), Some(greatest)] => Some(format!("{least} to {greatest}")),
        [Some(least), None] => Some(format!("{least} or more")),
        [None, Some(greatest)] => Some(format!("up to {greatest}")),
        [None, None] => None,
    }
}
