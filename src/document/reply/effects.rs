//! What a step does to each variable, the most important first.

use rustc_hash::FxHashMap;

use super::label::Label;
use crate::configurator::account::{Shift, credit, shifts};
use crate::configurator::{Choice, Decision, Start};
use crate::level::Domains;
use crate::model::{Model, Solution, ValueId, ValueType, VarId};

/// The work on one side of a step.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub domains: &'a Domains,
    pub proposal: Option<&'a Solution>,
    pub start: Option<&'a Start>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EffectKind {
    /// Its value is removed, and it has another.
    Displaced {
        from: i64,
        to: i64,
    },
    /// The proposal has another value, though the old one is not removed.
    Moved {
        from: i64,
        to: i64,
    },
    /// Its value is the only one left.
    Forced(i64),
    Removed,
    Restored,
    /// A ranged variable has these bounds.
    Bounded {
        low: i64,
        high: i64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effect {
    pub var: VarId,
    pub kind: EffectKind,
}

impl Effect {
    /// To lose a feature matters more than to gain one. A ranged variable is most often a total,
    /// which only follows the others.
    fn rank(self, model: &Model) -> u8 {
        let domain = model.domain(self.var);
        let is_yes_no = domain.kind == ValueType::Bool;
        match self.kind {
            EffectKind::Displaced { to: 1, .. } if is_yes_no => 1,
            EffectKind::Displaced { .. } => 0,
            EffectKind::Moved { .. } if domain.is_ranged() => 4,
            EffectKind::Moved { to: 1, .. } if is_yes_no => 3,
            EffectKind::Moved { .. } => 2,
            EffectKind::Forced(_) => 5,
            EffectKind::Removed => 6,
            EffectKind::Restored => 7,
            EffectKind::Bounded { .. } => 8,
        }
    }
}

/// How a step has come to give a variable a choice of the user's.
#[cfg(feature = "terminal")]
#[derive(Clone, Copy, PartialEq)]
pub enum Choosing {
    Anew,
    /// The history or a reload has brought it back.
    Again,
}

#[derive(Clone)]
pub struct Effects {
    /// One for each variable that the step touches.
    pub list: Vec<Effect>,
    /// On a tree, each of those with its cause. There, only a value that moves is news.
    pub shifts: Vec<Shift>,
    /// Those of the variables that a decision sets. Domains do not tell, so the screen fills it in.
    #[cfg(feature = "terminal")]
    pub choices: FxHashMap<VarId, Choosing>,
    before: Domains,
    after: Domains,
}

impl Effects {
    /// It takes one pass over the variables. `subject` is the variable that the step itself sets,
    /// which is no news.
    pub fn between(
        model: &Model,
        before: Moment,
        after: Moment,
        subject: Option<VarId>,
    ) -> Effects {
        let mut effects = Effects {
            list: Vec::new(),
            shifts: Vec::new(),
            #[cfg(feature = "terminal")]
            choices: FxHashMap::default(),
            before: before.domains.clone(),
            after: after.domains.clone(),
        };

        if model.kconfig().is_some()
            && let Some((old, new)) = before.proposal.zip(after.proposal)
        {
            effects.shifts = shifts(model, after.start, [old, new], subject);
            for &Shift { var, .. } in &effects.shifts {
                let kind = effects.movement(model, var, old[var], new[var]);
                effects.list.push(Effect { var, kind });
            }
            return effects;
        }

        for var in model.shown().filter(|&var| Some(var) != subject) {
            let moved = before.proposal.zip(after.proposal);
            let kind = match moved.map(|(old, new)| (old[var], new[var])) {
                Some((from, to)) if from != to => Some(effects.movement(model, var, from, to)),
                _ => effects.narrowing(model, var),
            };
            effects.list.extend(kind.map(|kind| Effect { var, kind }));
        }
        effects.list.sort_by_key(|effect| effect.rank(model));
        effects
    }

    fn movement(&self, model: &Model, var: VarId, from: i64, to: i64) -> EffectKind {
        match model.value_id(var, from) {
            Some(old) if !self.after.present.contains(old) => EffectKind::Displaced { from, to },
            _ => EffectKind::Moved { from, to },
        }
    }

    fn narrowing(&self, model: &Model, var: VarId) -> Option<EffectKind> {
        if let Some((low, high)) = self.after.bounds_of(model, var) {
            let is_new = self.before.bounds_of(model, var) != Some((low, high));
            return is_new.then_some(if low == high {
                EffectKind::Forced(low)
            } else {
                EffectKind::Bounded { low, high }
            });
        }

        if self.removed(model, var).next().is_some() {
            let only = self.after.only_value(model, var);
            return Some(only.map_or(EffectKind::Removed, EffectKind::Forced));
        }
        self.restored(model, var).next()?;
        Some(EffectKind::Restored)
    }

    pub fn removed(&self, model: &Model, var: VarId) -> impl Iterator<Item = ValueId> + '_ {
        let had = self.before.values(model, var);
        had.filter(|&value| !self.after.present.contains(value))
    }

    pub fn restored(&self, model: &Model, var: VarId) -> impl Iterator<Item = ValueId> + '_ {
        let has = self.after.values(model, var);
        has.filter(|&value| !self.before.present.contains(value))
    }

    /// On a tree, puts first what these decisions set, as the user's own.
    pub fn credit(&mut self, decisions: &[Decision]) {
        credit(&mut self.shifts, decisions);
        let places = self
            .shifts
            .iter()
            .enumerate()
            .map(|(place, own)| (own.var, place));
        let places = FxHashMap::from_iter(places);
        self.list.sort_by_key(|effect| places.get(&effect.var));
    }

    /// Whether the variable has one value left after the step.
    pub fn settles(&self, model: &Model, var: VarId) -> bool {
        self.after.only_value(model, var).is_some()
    }
}

impl Label {
    /// The variable that the step sets, if it sets just one.
    pub fn subject(&self) -> Option<VarId> {
        let wanted = match self {
            Label::Decide(wanted) | Label::Repair { wanted, .. } => wanted,
            Label::DecideSeveral(decisions) => decisions.last()?,
            _ => return None,
        };
        match wanted.choice {
            Choice::Set(var, _) => Some(var),
            _ => None,
        }
    }
}

/// The last step, and what it did.
#[derive(Clone)]
pub struct StepReport {
    pub label: Label,
    pub effects: Effects,
}
