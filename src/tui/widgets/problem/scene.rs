//! How the values look at one step of an algorithm.

use crate::classroom::{Revising, Step, StepKind};
use crate::level::Domains;
use crate::model::{Model, ValueId, VarId};
use crate::tui::theme::Role;
use crate::tui::widgets::scene::{Look, Scene, Values};

pub struct StepScene<'a> {
    pub model: &'a Model,
    pub step: &'a Step,
}

impl StepScene<'_> {
    fn assigned(&self, var: VarId) -> Option<ValueId> {
        let mut assigned = self.step.assigned.iter().copied();
        assigned.rfind(|&value| self.model.owner(value) == var)
    }

    /// Whether it is the value in hand, and the step finds against it.
    fn is_failing(&self, value: ValueId) -> bool {
        let step = self.step;
        step.value == Some(value) && (!step.culprits.is_empty() || step.kind == StepKind::Failure)
    }
}

impl Scene for StepScene<'_> {
    fn model(&self) -> &Model {
        self.model
    }

    fn domains(&self) -> &Domains {
        &self.step.domains
    }

    /// A value shows even as it goes.
    fn shown(&self, var: VarId) -> Values<'_> {
        let values = self.model.value_ids(var);
        Box::new(values.filter(|&value| self.look(value) != Look::REMOVED))
    }

    fn look(&self, value: ValueId) -> Look {
        let is_assigned = self.step.assigned.contains(&value);
        let is_in_hand = self.step.value == Some(value);
        let goes = self.step.removed.contains(&value) || is_in_hand && !self.has(value);

        if goes && !is_assigned {
            Look::LOST
        } else if self.culprits().contains(&value) || self.is_failing(value) {
            Look::CULPRIT
        } else if is_assigned {
            Look::ASSIGNED
        } else if self.step.support.contains(&value) && !is_in_hand {
            Look::SUPPORT
        } else if self.has(value) {
            Look::unsigned(Role::Plain)
        } else {
            Look::REMOVED
        }
    }

    fn pointed(&self) -> Option<ValueId> {
        self.step.cursor.or(self.step.value)
    }

    /// An assignment hides its rivals, but for the one in hand.
    fn has(&self, value: ValueId) -> bool {
        match self.assigned(self.model.owner(value)) {
            Some(assigned) if self.step.value != Some(value) => assigned == value,
            Some(assigned) if assigned == value => true,
            _ => self.step.domains.present.contains(value),
        }
    }

    fn settled(&self, var: VarId) -> Option<i64> {
        let only = || self.step.domains.only_value(self.model, var);
        self.chosen_value(var).or_else(only)
    }

    fn is_chosen(&self, var: VarId) -> bool {
        self.assigned(var).is_some()
    }

    fn chosen_value(&self, var: VarId) -> Option<i64> {
        self.assigned(var).map(|value| self.model.value(value))
    }

    fn is_lit(&self, var: VarId) -> bool {
        self.step.variables.contains(&var)
            || self
                .revising()
                .is_some_and(|arc| arc.against.contains(&var))
    }

    fn in_hand(&self) -> Option<VarId> {
        let step = self.step;
        (self.pointed().map(|value| self.model.owner(value)))
            .or(step.revising.as_ref().map(|arc| arc.var))
            .or(step.retreat.as_ref().map(|retreat| retreat.from))
            .or(step.variables.first().copied())
    }

    fn tried(&self) -> Option<ValueId> {
        self.step.value
    }

    fn revising(&self) -> Option<&Revising> {
        self.step.revising.as_ref()
    }

    fn culprits(&self) -> &[ValueId] {
        match &self.step.retreat {
            Some(retreat) if self.step.culprits.is_empty() => &retreat.conflicts,
            _ => &self.step.culprits,
        }
    }
}
