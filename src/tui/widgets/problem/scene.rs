//! How the values look at one step of an algorithm.

use crate::classroom::Step;
use crate::level::Domains;
use crate::model::{Model, ValueId, VarId};
use crate::tui::theme::Role;
use crate::tui::widgets::scene::{Look, Scene, Values};

pub struct StepScene<'a> {
    pub model: &'a Model,
    pub step: &'a Step,
}

impl StepScene<'_> {
    /// The variable that the step is most about.
    pub fn in_hand(&self) -> Option<VarId> {
        match self.step.value {
            Some(value) => Some(self.model.owner(value)),
            None => self.step.variables.first().copied(),
        }
    }
}

impl Scene for StepScene<'_> {
    fn model(&self) -> &Model {
        self.model
    }

    fn domains(&self) -> &Domains {
        &self.step.domains
    }

    /// The value in hand shows even as it goes.
    fn shown(&self, var: VarId) -> Values<'_> {
        let values = self.model.value_ids(var);
        Box::new(values.filter(|&value| self.has(value) || self.step.value == Some(value)))
    }

    fn look(&self, value: ValueId) -> Look {
        if !self.has(value) {
            Look::LOST
        } else if self.step.support.contains(&value) {
            Look::unsigned(Role::Lit)
        } else {
            Look::unsigned(Role::Plain)
        }
    }

    fn pointed(&self) -> Option<ValueId> {
        self.step.value
    }

    fn is_lit(&self, var: VarId) -> bool {
        self.step.variables.contains(&var)
    }
}
