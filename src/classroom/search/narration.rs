//! What a viewer is shown of a search.

use super::state::{Assignment, ConflictSet, Search};
use crate::base::Stopped;
use crate::base::text::{counted, in_words};
use crate::classroom::step::{PanelKind, Step, StepKind};
use crate::model::ValueId;

/// The variables of a conflict set that a sentence names.
const NAMED_VARIABLES: usize = 8;
/// The latest assignments that the panel lists, and how deep it indents them.
const LISTED_ASSIGNMENTS: usize = 24;
const DEEPEST_INDENT: usize = 8;

impl Search<'_> {
    /// What a conflict set blames, in words.
    pub fn names(&self, conflict: &ConflictSet) -> String {
        if !conflict.is_empty() {
            let vars = conflict.iter().take(NAMED_VARIABLES);
            in_words(vars.map(|&var| self.model.name(var)))
        } else if self.task.decisions.is_empty() {
            "the model alone".into()
        } else {
            "the model and your decisions".into()
        }
    }

    /// An assignment held, and propagation then removed this many values.
    pub fn emit_success(&mut self, value: ValueId, removed: usize) -> Result<(), Stopped> {
        if removed == 0 {
            return self.emit_try(StepKind::Plain, value, "nothing is against it");
        }
        let result = format!("propagation removes {}", counted(removed, "value"));
        self.emit_try(StepKind::Removal, value, &result)
    }

    pub fn emit_failure(&mut self, value: ValueId, conflict: &ConflictSet) -> Result<(), Stopped> {
        let mut others = conflict.clone();
        others.remove(&self.model.owner(value));

        let result = format!("it fails, given {}", self.names(&others));
        self.emit_try(StepKind::Failure, value, &result)
    }

    fn emit_try(&mut self, kind: StepKind, value: ValueId, result: &str) -> Result<(), Stopped> {
        let model = self.model;
        self.emit(kind, Some(value), || {
            format!("Try {}: {result}.", model.show_pair(value))
        })
    }

    /// Emits a step about the value in hand, with the state of the search beside it.
    pub fn emit(
        &mut self,
        kind: StepKind,
        value: Option<ValueId>,
        sentence: impl FnOnce() -> String,
    ) -> Result<(), Stopped> {
        if self.tracer.is_watched() {
            self.tracer.domains = self.maintainer.store().domains();
            for &value in self.eliminated.keys() {
                self.tracer.domains.present.remove(value);
            }
        }

        self.tracer.emit(|| {
            let mut step = Step::new(kind, sentence()).supported_by(&self.assigned_values());
            if let Some(value) = value {
                let var = self.model.owner(value);
                let rules = self.task.book.rules.iter();
                step.rules = rules
                    .filter(|rule| rule.scope.contains(&var))
                    .cloned()
                    .collect();
                step = step.about(self.model, value);
            }
            self.with_panel(step)
        })
    }

    /// The branch in hand as a tree, or for dynamic backtracking the assignments and the
    /// explanations.
    fn with_panel(&self, step: Step) -> Step {
        let first = self.assigned.len().saturating_sub(LISTED_ASSIGNMENTS);
        let assignments = self.assigned[first..]
            .iter()
            .map(|own| self.show_assignment(own));

        if self.eliminated.is_empty() {
            let indented = assignments
                .enumerate()
                .map(|(depth, line)| " ".repeat(depth.min(DEEPEST_INDENT)) + &line);
            return step.showing(PanelKind::Branch, indented);
        }

        let eliminations = self.eliminated.iter().map(|(&value, elimination)| {
            let cause = self.names(&elimination.explanation);
            format!("not {}: {cause}", self.model.show_pair(value))
        });
        step.showing(PanelKind::Explanations, assignments.chain(eliminations))
    }

    /// "x = (1) (2) 3", where 1 and 2 have failed.
    fn show_assignment(&self, assignment: &Assignment) -> String {
        let mut line = format!("{} = ", self.model.name(assignment.var));
        for &value in &assignment.failed {
            line += &format!("({}) ", self.model.show_value(value));
        }
        line + &self.model.show_value(assignment.value)
    }
}
