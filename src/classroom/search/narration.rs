//! What a watcher is shown of a search.

use std::sync::Arc;

use super::{Assignment, Explanation, Search};
use crate::base::Stopped;
use crate::base::text::in_words;
use crate::classroom::stage::{Step, StepKind};
use crate::model::{Constraint, ValueId};

impl<'a> Search<'a> {
    pub(super) fn names(&self, vars: &Explanation) -> String {
        match (vars.is_empty(), self.given.decisions.is_empty()) {
            (true, true) => "the model alone".into(),
            (true, false) => "the model and your decisions".into(),
            _ => in_words(vars.iter().take(8).map(|&var| self.model.name(var))),
        }
    }

    /// The branch in hand as a tree, or for dynamic backtracking the assignments and the explanations.
    pub(super) fn tell(
        &mut self,
        kind: StepKind,
        value: Option<ValueId>,
        sentence: impl FnOnce() -> String,
    ) -> Result<(), Stopped> {
        if self.stage.is_watched() {
            self.stage.domains = self.maintainer.store().domains();
            for &value in self.eliminated.keys() {
                self.stage.domains.present.remove(value);
            }
        }
        let model = self.model;
        self.stage.tell(|| {
            let branch = self
                .assigned
                .iter()
                .skip(self.assigned.len().saturating_sub(24))
                .enumerate()
                .map(|(depth, Assignment { value, tried, .. })| {
                    let failed: String = tried
                        .iter()
                        .map(|&value| format!("({}) ", model.show_value(value)))
                        .collect();
                    let indent = if self.eliminated.is_empty() {
                        " ".repeat(depth.min(8))
                    } else {
                        String::new()
                    };
                    format!(
                        "{indent}{} = {failed}{}",
                        model.name(model.owner(*value)),
                        model.show_value(*value)
                    )
                });
            let ruled_out = self.eliminated.iter().map(|(&value, entry)| {
                format!(
                    "not {}: {}",
                    model.show_pair(value),
                    self.names(&entry.explanation)
                )
            });
            let heading = if self.eliminated.is_empty() {
                "Branch, with (failed) values"
            } else {
                "Explanations"
            };
            let step = Step {
                support: self.assigned.iter().map(|own| own.value).collect(),
                ..Step::new(kind, sentence())
            };
            let mut step = value
                .into_iter()
                .fold(step, |step, value| step.about(model, value))
                .showing(heading, branch.chain(ruled_out));
            let is_concerned =
                |rule: &&Arc<Constraint>| step.variables.iter().any(|var| rule.scope.contains(var));
            step.rules = self
                .given
                .book
                .rules
                .iter()
                .filter(is_concerned)
                .cloned()
                .collect();
            step
        })
    }
}
