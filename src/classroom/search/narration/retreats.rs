//! The steps by which a search goes back: dead ends, jumps, and values that are ruled out.

use crate::base::Stopped;
use crate::classroom::grain::Grain;
use crate::classroom::listing::Line;
use crate::classroom::propagation::ConflictSet;
use crate::classroom::search::listings::RULE_OUT;
use crate::classroom::search::state::Search;
use crate::classroom::search::task::SearchAlgorithm;
use crate::classroom::step::{Retreat, Step, StepKind};
use crate::model::{ValueId, VarId};

impl Search<'_> {
    pub fn emit_step_back(&mut self, var: VarId) -> Result<(), Stopped> {
        self.emit(Grain::Node, |this| {
            let to = this.state.assigned.last().copied();
            let mut sentence = format!("{} has no value left to try.", this.model.name(var));
            if let Some(to) = to {
                sentence += &format!(" Go back, and undo {}.", this.model.show_pair(to));
            }
            this.retreat(
                sentence,
                Retreat {
                    from: var,
                    to,
                    conflicts: Vec::new(),
                },
            )
        })
    }

    pub fn emit_jump(&mut self, var: VarId, conflict: &ConflictSet) -> Result<(), Stopped> {
        self.emit(Grain::Node, |this| {
            let mut sentence = format!("{} has no value left to try.", this.model.name(var));

            match this.culprit(conflict) {
                None => sentence += " No assignment is to blame for that.",
                Some(position) => {
                    let assigned = &this.state.assigned;
                    let culprit = this.model.name(this.model.owner(assigned[position]));
                    let over = assigned[position + 1..]
                        .iter()
                        .map(|&own| this.model.owner(own));
                    let over: ConflictSet = over.collect();

                    sentence += &format!(" Its conflicts are with {}, so ", this.names(conflict));
                    sentence += &if over.is_empty() {
                        format!("go back to {culprit}.")
                    } else {
                        format!("jump back to {culprit}, over {}.", this.names(&over))
                    };
                }
            }
            this.retreat_to_culprit(sentence, var, conflict)
        })
    }

    /// Dynamic backtracking has found a variable with no value left.
    pub fn emit_dead_end(&mut self, var: VarId, conflict: &ConflictSet) -> Result<(), Stopped> {
        self.emit(Grain::Node, |this| {
            let name = this.model.name(var);
            let cause = this.names(conflict);
            let sentence = match this.method {
                SearchAlgorithm::DynamicMac => {
                    format!("Propagate that: {name} has no value left, because of {cause}.")
                }
                _ => format!("{name} has no value left, because of {cause}."),
            };
            this.retreat_to_culprit(sentence, var, conflict)
        })
    }

    fn retreat_to_culprit(&self, sentence: String, from: VarId, conflict: &ConflictSet) -> Step {
        let conflicts = self.state.assignments_of(conflict);
        let to = conflicts.last().copied();
        self.retreat(
            sentence,
            Retreat {
                from,
                to,
                conflicts,
            },
        )
    }

    fn retreat(&self, sentence: String, retreat: Retreat) -> Step {
        let step = Step::new(StepKind::Failure, sentence).on_variables(&[retreat.from]);
        Step {
            culprits: retreat.conflicts.clone(),
            retreat: Some(retreat),
            ..step.at(self.method.lines().dead_end)
        }
    }

    /// "while x = 1 stands", for a value that is ruled out.
    fn for_how_long(&self, value: ValueId) -> (String, Vec<ValueId>) {
        let culprits = self.state.assignments_of(&self.eliminated[&value]);
        let pairs = self.state.show_pairs(&culprits);
        let phrase = match culprits.len() {
            0 => "for good".into(),
            1 => format!("while {pairs} stands"),
            _ => format!("while {pairs} stand"),
        };
        (phrase, culprits)
    }

    fn ruling_out(&self, start: String, value: ValueId, end: &str, line: Line) -> Step {
        let (how_long, culprits) = self.for_how_long(value);
        let mut sentence = format!("{start} {how_long}.{end}");
        if self.method == SearchAlgorithm::FirstDynamicMac {
            sentence += " This is not propagated.";
        }
        Step {
            culprits,
            ..self.about(StepKind::Removal, sentence, value, line)
        }
    }

    /// Without propagation, the step of the clash has said nearly as much.
    pub fn emit_elimination(&mut self, value: ValueId, line: Line) -> Result<(), Stopped> {
        let grain = if line == RULE_OUT {
            Grain::Revision
        } else {
            Grain::Node
        };
        self.emit(grain, |this| {
            let start = format!("Rule out {}", this.model.show_pair(value));
            this.ruling_out(start, value, "", line)
        })
    }

    pub fn emit_take_back(
        &mut self,
        value: ValueId,
        later: usize,
        line: Line,
    ) -> Result<(), Stopped> {
        self.emit(Grain::Node, |this| {
            let start = format!("Take back {}, and rule it out", this.model.show_pair(value));
            this.ruling_out(start, value, &later_ones_stay(later), line)
        })
    }

    pub fn emit_withdrawal(
        &mut self,
        value: ValueId,
        later: usize,
        line: Line,
    ) -> Result<(), Stopped> {
        self.emit(Grain::Node, |this| {
            let sentence = format!(
                "Take back {}. The values that it removed come back, to be checked again.{}",
                this.model.show_pair(value),
                later_ones_stay(later)
            );
            this.about(StepKind::Plain, sentence, value, line)
        })
    }

    pub fn emit_propagation(&mut self, lost: &[ValueId], line: Line) -> Result<(), Stopped> {
        self.emit(Grain::Node, |this| {
            let sentence = format!("Propagate that: {}.", this.state.show_losses(lost));
            Step::new(StepKind::Removal, sentence)
                .removing(lost)
                .at(line)
        })
    }
}

fn later_ones_stay(count: usize) -> String {
    match count {
        0 => String::new(),
        1 => " The later assignment stays.".into(),
        _ => format!(" The {count} later assignments stay."),
    }
}
