//! The solver knows a Kconfig tree's numbers and texts only by samples. A decision that those cannot
//! judge is checked apart, or refused.

use crate::base::CancelToken;
use crate::configurator::{Choice, Decision};
use crate::document::refusal::Refusal;
use crate::document::reply::Cause;
use crate::document::state::Document;
use crate::model::VarId;

impl Document {
    pub(super) fn refuse_what_samples_miss(
        &mut self,
        decision: &Decision,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let model = self.model().clone();
        let mut scope = decision.rule.scope.iter().copied();
        let Some(var) = scope.find(|&var| model.domain(var).is_open()) else {
            return Ok(());
        };
        if !decision.sets(var) {
            return Err(Cause::OnlyBySet { model, var }.into());
        }

        let others = self.decided_relatives(var);
        if others.is_empty() {
            return Ok(());
        }
        let mut decisions = self.reasoner.decisions().to_vec();
        decisions.retain(|own| !own.sets(var));
        decisions.push(decision.clone());

        // What the samples already rule out is refused later, with its reason.
        let is_out_of_order = self.reasoner.preview(&decisions, cancel)?.is_some()
            && (self.reasoner.advisor())
                .propose(&self.aim, &decisions, cancel)?
                .is_none();
        if is_out_of_order {
            return Err(Cause::OutOfOrder { model, var, others }.into());
        }
        Ok(())
    }

    /// The other variables that share its samples, and that a decision sets.
    fn decided_relatives(&self, var: VarId) -> Vec<VarId> {
        let Some(kconfig) = self.model().kconfig() else {
            return Vec::new();
        };
        let samples = &kconfig.samples[&kconfig.symbols[var]];

        let mut relatives = Vec::new();
        for decision in self.reasoner.decisions() {
            if let Choice::Set(other, _) = decision.choice
                && other != var
                && samples.symbols.contains(&kconfig.symbols[other])
            {
                relatives.push(other);
            }
        }
        relatives
    }
}
