//! The steps by which a search goes forward: choices, checks and assignments.

use crate::base::Stopped;
use crate::classroom::grain::Grain;
use crate::classroom::listing::Line;
use crate::classroom::network::DirectedArc;
use crate::classroom::ordering::{Ordering, ValueOrdering};
use crate::classroom::search::listings::{PICK, PROPAGATION};
use crate::classroom::search::state::{Failure, Search};
use crate::classroom::search::task::Lookahead;
use crate::classroom::step::{Step, StepKind};
use crate::model::{ValueId, VarId};

impl Search<'_> {
    pub fn emit_start(&mut self) -> Result<(), Stopped> {
        self.emit(Grain::Solution, |this| {
            let mut sentences = vec!["Start with no variable assigned.".to_string()];
            sentences.extend(this.state.show_start());
            if this.model.objective.is_some() {
                sentences.push("This search looks for any solution, not the best.".into());
            }
            Step::new(StepKind::Plain, sentences.join(" ")).at(this.method.lines().start)
        })
    }

    pub fn emit_first_propagation(&mut self, emptied: Option<VarId>) -> Result<(), Stopped> {
        let lost = self.state.store.unsupported_since(0);
        self.emit(Grain::Node, |this| {
            let (kind, outcome) = match emptied {
                Some(var) => (StepKind::Failure, this.state.show_wipeout(var).0),
                None if lost.is_empty() => (StepKind::Plain, "no value is removed.".into()),
                None => (StepKind::Removal, this.state.show_losses(&lost) + "."),
            };
            let step = Step::new(kind, format!("First revise every arc: {outcome}"));
            step.removing(&lost).at(PROPAGATION)
        })
    }

    /// A choice in the declared order is worth no step of a node's size.
    pub fn emit_choice(&mut self, var: VarId, values: &[ValueId]) -> Result<(), Stopped> {
        let is_declared = self.task.ordering == Ordering::Declared
            && self.task.value_ordering == ValueOrdering::Declared;
        let grain = if is_declared {
            Grain::Revision
        } else {
            Grain::Node
        };

        self.emit(grain, |this| {
            let mut sentence = format!("Pick {}{}.", this.model.name(var), this.why_picked(var));
            if this.task.value_ordering == ValueOrdering::Lcv && values.len() > 1 {
                let order = this.state.show_values(values);
                sentence += &format!(" Its values, least constraining first: {order}.");
            }
            Step::new(StepKind::Choice, sentence)
                .on_variables(&[var])
                .at(PICK)
        })
    }

    fn why_picked(&self, var: VarId) -> String {
        let (present, is_assigned) = (self.state.store.present(), &self.state.is_assigned);
        let left = self
            .network
            .remaining_values(var, present, is_assigned)
            .len();
        let fewest = format!("none has fewer values left than its {left}");
        let degree = self.network.degree(var, is_assigned);
        let most = format!("more constraints with unassigned variables than its {degree}");

        match self.task.ordering {
            Ordering::Declared => ", the next in the list".into(),
            Ordering::Random => ", at random".into(),
            Ordering::Mrv => format!(": {fewest}"),
            Ordering::Degree => format!(": none has {most}"),
            Ordering::MrvDegree => {
                let tied = self
                    .network
                    .best_variables(Ordering::Mrv, present, is_assigned);
                match tied.len() {
                    1 => format!(": {fewest}"),
                    count => format!(": of the {count} with the fewest values, none has {most}"),
                }
            }
        }
    }

    pub fn emit_assignment(&mut self, value: ValueId) -> Result<(), Stopped> {
        self.emit(Grain::Revision, |this| {
            let sentence = format!("Assign {}.", this.model.show_pair(value));
            this.about(StepKind::Plain, sentence, value, this.method.lines().assign)
        })
    }

    pub fn emit_check(
        &mut self,
        arc: DirectedArc,
        value: ValueId,
        others: &[ValueId],
        holds: bool,
        line: Line,
    ) -> Result<(), Stopped> {
        self.emit(Grain::Check, |this| {
            let verdict = if holds {
                "they go together"
            } else {
                "they clash"
            };
            let sentence = format!(
                "Check {} against {}: {verdict}.",
                this.model.show_pair(value),
                this.state.show_pairs(others)
            );

            let mut step = this.on_link(this.about(StepKind::Plain, sentence, value, line), arc);
            if holds {
                step.support = others.to_vec();
            } else {
                step.culprits = others.to_vec();
            }
            step
        })
    }

    /// An assignment holds, and propagation has removed these values.
    pub fn emit_success(&mut self, value: ValueId, lost: &[ValueId]) -> Result<(), Stopped> {
        self.emit(Grain::Node, |this| {
            let (kind, outcome) = if !lost.is_empty() {
                (StepKind::Removal, this.state.show_losses(lost))
            } else if this.method.lookahead() == Lookahead::Nothing {
                (
                    StepKind::Plain,
                    "no earlier assignment is against it".into(),
                )
            } else {
                (StepKind::Plain, "no value is removed".into())
            };
            let sentence = format!("Try {}: {outcome}.", this.model.show_pair(value));
            let step = this.about(kind, sentence, value, this.method.lines().success);
            step.removing(lost)
        })
    }

    pub fn emit_failure(
        &mut self,
        value: ValueId,
        failure: &Failure,
        lost: &[ValueId],
    ) -> Result<(), Stopped> {
        self.emit(Grain::Node, |this| {
            let state = &this.state;
            let tried = format!("Try {}", this.model.show_pair(value));
            let line = this.method.lines().failure;

            match *failure {
                Failure::Clash(arc) => {
                    let culprits = state.assignments_of(&this.network.others(arc).collect());
                    let sentence = format!(
                        "{tried}: it clashes with {}, by \"{}\".",
                        state.show_pairs(&culprits),
                        state.broken_rule(arc, value, &culprits)
                    );
                    let step = this.about(StepKind::Failure, sentence, value, line);
                    Step {
                        culprits,
                        ..this.on_link(step, arc)
                    }
                }
                Failure::Wipeout(var) => {
                    let (wipeout, culprits) = state.show_wipeout(var);
                    let sentence = format!("{tried}. Then {wipeout}");
                    let mut step = this.about(StepKind::Failure, sentence, value, line);
                    step.variables.push(var);
                    Step {
                        culprits,
                        ..step.removing(lost)
                    }
                }
            }
        })
    }
}
