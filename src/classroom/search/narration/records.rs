//! What all of a search's steps share: its own lists, and the words for a conflict.

use crate::base::Stopped;
use crate::base::text::first_few;
use crate::classroom::grain::Grain;
use crate::classroom::listing::Line;
use crate::classroom::network::DirectedArc;
use crate::classroom::propagation::ConflictSet;
use crate::classroom::search::state::Search;
use crate::classroom::search::task::SearchAlgorithm;
use crate::classroom::step::{PanelKind, Step, StepKind};
use crate::model::ValueId;

/// The variables of a conflict set that a sentence names.
const NAMED_VARIABLES: usize = 6;

impl Search<'_> {
    /// Emits a step, with the search's own records beside it.
    pub(super) fn emit(
        &mut self,
        grain: Grain,
        step: impl FnOnce(&Self) -> Step,
    ) -> Result<(), Stopped> {
        let is_wanted = self.state.tracer.wants(grain);
        let step = is_wanted.then(|| self.with_records(step(self)));
        self.state.emit(grain, |_| step.unwrap_or_default())
    }

    fn with_records(&self, step: Step) -> Step {
        if self.method.is_dynamic() {
            let lines = self.eliminated.iter().map(|(&value, explanation)| {
                let pair = self.model.show_pair(value);
                if explanation.is_empty() {
                    format!("{pair}: for good")
                } else {
                    format!("{pair}: because of {}", self.names(explanation))
                }
            });
            return step.showing(PanelKind::Explanations, lines);
        }
        if self.method != SearchAlgorithm::Backjumping {
            return step;
        }

        let mut lines = Vec::new();
        for var in self.model.vars().rev() {
            let conflicts = &self.conflict_sets[var];
            if !conflicts.is_empty() {
                lines.push(format!(
                    "{}: {}",
                    self.model.name(var),
                    self.names(conflicts)
                ));
            }
        }
        step.showing(PanelKind::ConflictSets, lines)
    }

    /// What a conflict set blames, in words.
    pub(super) fn names(&self, conflict: &ConflictSet) -> String {
        let blamed = self.state.assignments_of(conflict);
        if !blamed.is_empty() {
            let names = blamed
                .iter()
                .map(|&own| self.model.name(self.model.owner(own)));
            first_few(names, NAMED_VARIABLES)
        } else if self.task.decisions.is_empty() {
            "the model alone".into()
        } else {
            "the model and your decisions".into()
        }
    }

    pub(super) fn about(
        &self,
        kind: StepKind,
        sentence: String,
        value: ValueId,
        line: Line,
    ) -> Step {
        Step::new(kind, sentence).about(self.model, value).at(line)
    }

    pub(super) fn on_link(&self, mut step: Step, arc: DirectedArc) -> Step {
        step.variables.extend(self.network.others(arc));
        step.rules = self.network.link(arc.link).rules.clone();
        step.revising = Some(self.network.revising(arc));
        step
    }
}
