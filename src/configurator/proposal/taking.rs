//! Foretells what taking a value does to the decisions, for previews and differences in price.

use super::aim::Aim;
use crate::configurator::advisor::Advisor;
use crate::configurator::decision::{Decision, DecisionId};
use crate::engine::Budget;
use crate::model::{ValueId, ValueType};

impl Advisor {
    /// The decisions that would stand after a value is taken, or a check box toggled to it. `aim` is
    /// that of the proposal, if there is one.
    pub fn decisions_after_taking(
        &mut self,
        id: ValueId,
        standing: &[Decision],
        aim: Option<&Aim>,
        budget: Budget,
    ) -> Vec<Decision> {
        let model = self.book.model().clone();
        let (var, value) = (model.owner(id), model.value(id));
        let was_yours = standing.iter().any(|decision| decision.is_on(var));
        let mut decisions = standing.to_vec();
        decisions.retain(|decision| !decision.yields_to(&model, var, value));

        if let Some(aim) = aim
            && was_yours
            && model.domain(var).kind == ValueType::Bool
        {
            let without = self.propose(aim, &decisions, budget);
            if matches!(without, Ok(Some(proposal)) if proposal[var] == value) {
                return decisions;
            }
        }
        decisions.push(Decision::set(DecisionId::UNNUMBERED, var, value));
        decisions
    }
}
