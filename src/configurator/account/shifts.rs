//! What differs between two configurations of a tree, each difference with its cause.

use rustc_hash::{FxHashMap, FxHashSet};

use super::origin::{Origin, Reading, selectors};
use crate::configurator::decision::{Choice, Decision};
use crate::configurator::proposal::Start;
use crate::model::kconfig::{Evaluation, Kconfig, Operand, SymbolId, Value};
use crate::model::{Model, Solution, VarId};

#[derive(Clone, Debug)]
pub struct Shift {
    pub var: VarId,
    /// `None` for a number or a text that `.config` has no line for.
    pub from: Option<i64>,
    pub to: Option<i64>,
    pub origin: Origin,
    /// Whether only a default has turned it on, and it can be turned off without losing the rest.
    pub is_optional: bool,
    /// Of a prompt, how many of the other shifts follow from it.
    pub followers: usize,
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
            _ => 2,
        }
    }
}

/// The prompts come first, and of the others a cause comes before what follows from it. `subject`
/// is left out, and the model must be a tree's.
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
                is_optional: false,
                followers: 0,
            });
        }
    }

    let kconfig = &*old.kconfig;
    shifts.sort_by_key(|own| match own.is_prompt() {
        true => None,
        false => kconfig.turn(kconfig.symbols[own.var]),
    });
    count_followers(kconfig, &mut shifts);
    mark_optional(new.evaluation, subject, &mut shifts);
    shifts
}

/// Each shift counts for the first prompt that its cause leads back to. Causes must come first.
fn count_followers(kconfig: &Kconfig, shifts: &mut [Shift]) {
    let mut leaders: FxHashMap<SymbolId, usize> = FxHashMap::default();
    for place in 0..shifts.len() {
        let mut causes = Vec::new();
        match &shifts[place].origin {
            Origin::Selected(links) | Origin::Deselected(links) | Origin::Implied(links) => {
                causes.extend(links.iter().map(|link| link.source));
            }
            Origin::Unmet(need) | Origin::Limited(need) | Origin::Unprompted(need) => {
                need.condition.visit_operands(&mut |operand| {
                    if let Operand::Symbol(own) = *operand {
                        causes.push(own);
                    }
                });
            }
            _ => {}
        }

        let symbol = kconfig.symbols[shifts[place].var];
        if shifts[place].is_prompt() {
            leaders.insert(symbol, place);
        } else if let Some(&leader) = causes.iter().find_map(|own| leaders.get(own)) {
            shifts[leader].followers += 1;
            leaders.insert(symbol, leader);
        }
    }
}

/// Tries turning off each switch that a default has turned on. The subject and the prompts that
/// were answered must stay as they are.
fn mark_optional(mut evaluation: Evaluation, subject: Option<VarId>, shifts: &mut [Shift]) {
    let kconfig = evaluation.kconfig.clone();
    let answered = evaluation.added_lines().map(|(own, _)| own);
    let kept = answered.chain(subject.map(|var| kconfig.symbols[var]));
    let kept = Vec::from_iter(kept.map(|own| (own, evaluation.value(own).clone())));

    for shift in shifts {
        let symbol = kconfig.symbols[shift.var];
        let is_offered = matches!(shift.origin, Origin::Default(_) | Origin::Implied(_))
            && kconfig.is_switch(symbol)
            && kconfig.choice_of(symbol).is_none()
            && shift.from == Some(0)
            && evaluation.visibility(symbol).is_on();
        if !is_offered {
            continue;
        }

        evaluation.amend([(symbol, Some(Value::OFF))]);
        shift.is_optional = evaluation.is_solution()
            && !evaluation.value(symbol).tristate().is_on()
            && kept
                .iter()
                .all(|(own, value)| evaluation.value(*own) == value);
        evaluation.amend([(symbol, None)]);
    }
}

/// Puts first, as the user's own, those that a decision sets.
pub fn credit(shifts: &mut [Shift], decisions: &[Decision]) {
    let set = decisions.iter().filter_map(|own| match own.choice {
        Choice::Set(var, _) => Some(var),
        _ => None,
    });
    let set = FxHashSet::from_iter(set);

    // A decision that no prompt had to be answered for may rest on a default.
    let may_need_defaults = shifts
        .iter()
        .any(|own| set.contains(&own.var) && !own.is_prompt());
    for shift in shifts.iter_mut() {
        shift.is_optional &= !may_need_defaults;
        if set.contains(&shift.var) {
            shift.origin = Origin::Chosen;
        }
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
