//! What GIC1 to GIC4 share in one round, which is one enforcement of GIC.

use super::lines::{REMOVE, SEARCH};
use crate::base::Stopped;
use crate::classroom::grain::Grain;
use crate::classroom::step::{PanelKind, Step, StepKind};
use crate::classroom::tracer::Tracer;
use crate::classroom::witness::{Witness, WitnessFinder, list_decisions, values_set};
use crate::configurator::Decision;
use crate::model::{Model, ValueId, VarId};

/// The paper's network N. Its domains are the tracer's.
pub struct Round<'a> {
    pub model: &'a Model,
    pub decisions: &'a [Decision],
    /// The variables that have listed values, and those of them that no decision has set.
    pub vars: &'a [VarId],
    pub future_vars: &'a [VarId],
    pub finder: &'a mut WitnessFinder,
    pub tracer: &'a mut Tracer,
}

/// What an algorithm keeps, as a viewer sees it.
pub trait Records {
    fn add_panels(&self, step: Step, round: &Round) -> Step;
}

impl Round<'_> {
    pub fn domain(&self, var: VarId) -> Vec<ValueId> {
        self.tracer.domains.values(self.model, var).collect()
    }

    pub fn domain_size(&self, var: VarId) -> usize {
        let present = &self.tracer.domains.present;
        present.count_within(self.model.value_ids(var))
    }

    /// Algorithm 3. It gives a value that the solution has lost, and `None` if it is valid. Each
    /// value that it looks up counts as a check.
    pub fn lost_value(&mut self, vars: &[VarId], solution: &Witness) -> Option<ValueId> {
        for &var in vars {
            self.tracer.counters.checks += 1;
            let value = solution.value_of(var);
            if !self.tracer.domains.present.contains(value) {
                return Some(value);
            }
        }
        None
    }

    pub fn search_solution_for(
        &mut self,
        value: ValueId,
        records: &impl Records,
    ) -> Result<Option<Witness>, Stopped> {
        self.emit(Grain::Check, records, || {
            let pair = self.model.show_pair(value);
            Step::new(
                StepKind::Plain,
                format!("Is there a solution with {pair}? Search for one."),
            )
            .about(self.model, value)
            .at(SEARCH)
        })?;
        self.finder.search(value, self.tracer)
    }

    pub fn remove(&mut self, value: ValueId, records: &impl Records) -> Result<(), Stopped> {
        self.tracer.domains.present.remove(value);

        self.emit(Grain::Revision, records, || {
            let pair = self.model.show_pair(value);
            let sentence = format!("{pair} goes: a search finds no solution with it.");
            Step::new(StepKind::Removal, sentence)
                .about(self.model, value)
                .removing(&[value])
                .at(REMOVE)
        })
    }

    /// The step that says "x = 1 stays: ", and then `why`.
    pub fn stays(&self, value: ValueId, solution: &Witness, why: &str) -> Step {
        let sentence = format!("{} stays: {why}", self.model.show_pair(value));
        Step::new(StepKind::Plain, sentence)
            .about(self.model, value)
            .supported_by(&solution.values())
    }

    /// Adds the panel of the values that are still to test.
    pub fn with_untested(&self, step: Step, is_untested: impl Fn(ValueId) -> bool) -> Step {
        let values = self.future_vars.iter().flat_map(|&var| self.domain(var));
        let untested = values.filter(|&value| is_untested(value));
        step.showing(
            PanelKind::Untested,
            untested.map(|value| self.model.show_pair(value)),
        )
    }

    pub fn emit(
        &self,
        grain: Grain,
        records: &impl Records,
        step: impl FnOnce() -> Step,
    ) -> Result<(), Stopped> {
        self.tracer.emit_at(grain, || {
            let step = Step {
                assigned: values_set(self.model, self.decisions),
                ..step()
            };
            let decisions = list_decisions(self.model, self.decisions);
            records
                .add_panels(step, self)
                .showing(PanelKind::Decisions, decisions)
        })
    }
}
