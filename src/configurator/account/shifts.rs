//! What differs between two configurations of a tree, each difference with its cause.

use rustc_hash::FxHashSet;

use super::origin::{Origin, Reading, selectors};
use crate::configurator::decision::{Choice, Decision};
use crate::configurator::proposal::Start;
use crate::model::kconfig::{Evaluation, SymbolId};
use crate::model::{Model, Solution, VarId};

#[derive(Clone, Debug)]
pub struct Shift {
    pub var: VarId,
    /// `None` for a number or a text that `.config` has no line for.
    pub from: Option<i64>,
    pub to: Option<i64>,
    pub origin: Origin,
}

impl Shift {
    /// Whether a user of menuconfig would have to make it. The others follow by themselves.
    pub fn is_prompt(&self) -> bool {
        matches!(self.origin, Origin::Chosen | Origin::Prompt)
    }

    fn rank(&self) -> u8 {
        match self.origin {
            Origin::Chosen => 0,
            Origin::Prompt => 1,
            Origin::Selected(_) | Origin::Rival(_) => 2,
            _ => 3,
        }
    }
}

/// The prompts come first. `subject` is left out, and the model must be a tree's.
pub fn shifts(
    model: &Model,
    start: Option<&Start>,
    [before, after]: [&Solution; 2],
    subject: Option<VarId>,
) -> Vec<Shift> {
    let has_moved = |&var: &VarId| before[var] != after[var] && Some(var) != subject;
    let moved = Vec::from_iter(model.vars().filter(has_moved));
    if moved.is_empty() {
        return Vec::new();
    }
    let (Some(old), Some(new)) = (
        model.evaluation(|var| Some(before[var])),
        Reading::of(model, start, after),
    ) else {
        return Vec::new();
    };

    let mut shifts = Vec::new();
    for var in moved {
        let symbol = old.kconfig.symbols[var];
        let has_value = |own: &Evaluation| own.kconfig.is_switch(symbol) || own.is_written(symbol);
        let from = has_value(&old).then_some(before[var]);
        let to = has_value(&new.evaluation).then_some(after[var]);
        if from != to {
            shifts.push(Shift {
                var,
                from,
                to,
                origin: cause_of_change(&old, &new, symbol),
            });
        }
    }
    shifts.sort_by_key(Shift::rank);
    shifts
}

/// Puts first, as the user's own, those that a decision sets.
pub fn credit(shifts: &mut [Shift], decisions: &[Decision]) {
    let set = decisions.iter().filter_map(|own| match own.choice {
        Choice::Set(var, _) => Some(var),
        _ => None,
    });
    let set = FxHashSet::from_iter(set);
    for shift in shifts.iter_mut().filter(|own| set.contains(&own.var)) {
        shift.origin = Origin::Chosen;
    }
    shifts.sort_by_key(Shift::rank);
}

/// Where a symbol has only fallen back on what is left, the cause is what it has lost.
fn cause_of_change(old: &Evaluation, new: &Reading, symbol: SymbolId) -> Origin {
    let origin = new.origin(symbol);
    let has_fallen = new.evaluation.value(symbol).tristate() < old.value(symbol).tristate();
    let is_remainder = matches!(
        origin,
        Origin::Nothing
            | Origin::Unselected
            | Origin::Unprompted(_)
            | Origin::Default(_)
            | Origin::Start
    );
    if !has_fallen || !is_remainder {
        return origin;
    }

    let remaining = selectors(&new.evaluation, symbol);
    let mut lost = selectors(old, symbol);
    lost.retain(|link| !remaining.contains(link));
    match old.default(symbol) {
        _ if !lost.is_empty() => Origin::Deselected(lost),
        Some((default, _)) if matches!(origin, Origin::Nothing | Origin::Unselected) => {
            Origin::Lapsed(default.location)
        }
        _ => origin,
    }
}
