//! What a viewer is shown of a search.

use super::listings::{ADD, PICK, PROPAGATION, RULE_OUT, SOLUTION};
use super::state::{Failure, Search};
use super::task::{Goal, Lookahead, SearchAlgorithm};
use crate::base::Stopped;
use crate::base::text::{counted, first_few};
use crate::classroom::grain::Grain;
use crate::classroom::listing::Line;
use crate::classroom::network::DirectedArc;
use crate::classroom::ordering::{Ordering, ValueOrdering};
use crate::classroom::propagation::ConflictSet;
use crate::classroom::step::{PanelKind, Retreat, Step, StepKind};
use crate::model::{ValueId, VarId};

/// The variables of a conflict set that a sentence names.
const NAMED_VARIABLES: usize = 6;

impl Search<'_> {
    /// Emits a step, with the search's own records beside it.
    fn emit(&mut self, grain: Grain, step: impl FnOnce(&Self) -> Step) -> Result<(), Stopped> {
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
    fn names(&self, conflict: &ConflictSet) -> String {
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

    fn about(&self, kind: StepKind, sentence: String, value: ValueId, line: Line) -> Step {
        Step::new(kind, sentence).about(self.model, value).at(line)
    }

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

    fn on_link(&self, mut step: Step, arc: DirectedArc) -> Step {
        step.variables.extend(self.network.others(arc));
        step.rules = self.network.link(arc.link).rules.clone();
        step.revising = Some(self.network.revising(arc));
        step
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
            let conflicts = this.state.assignments_of(conflict);
            let to = conflicts.last().copied();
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
            this.retreat(
                sentence,
                Retreat {
                    from: var,
                    to,
                    conflicts,
                },
            )
        })
    }

    /// Dynamic backtracking has found a variable with no value left.
    pub fn emit_dead_end(&mut self, var: VarId, conflict: &ConflictSet) -> Result<(), Stopped> {
        self.emit(Grain::Node, |this| {
            let conflicts = this.state.assignments_of(conflict);
            let name = this.model.name(var);
            let cause = this.names(conflict);
            let sentence = match this.method {
                SearchAlgorithm::DynamicMac => {
                    format!("Propagate that: {name} has no value left, because of {cause}.")
                }
                _ => format!("{name} has no value left, because of {cause}."),
            };
            let to = conflicts.last().copied();
            this.retreat(
                sentence,
                Retreat {
                    from: var,
                    to,
                    conflicts,
                },
            )
        })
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

    /// `stale` has no support on the arc, and propagating from there would empty a variable.
    pub fn emit_missed_contradiction(
        &mut self,
        accepted: ValueId,
        arc: DirectedArc,
        stale: ValueId,
        emptied: VarId,
    ) -> Result<(), Stopped> {
        self.emit(Grain::Solution, |this| {
            let sentence = format!(
                "Here it fails: it accepts {}. But {} has no support in {}, which was never \
                 checked again, and propagating that leaves {} no value.",
                this.model.show_pair(accepted),
                this.model.show_pair(stale),
                this.network.show_others(arc),
                this.model.name(emptied),
            );
            let others = this.network.others(arc);
            Step {
                culprits: others
                    .flat_map(|var| this.state.store.values(var))
                    .collect(),
                ..this.on_link(this.about(StepKind::End, sentence, stale, ADD), arc)
            }
        })
    }

    pub fn emit_ranged_failure(&mut self, conflict: &ConflictSet) -> Result<(), Stopped> {
        self.emit(Grain::Node, |this| {
            let sentence = format!(
                "The variables that range over numbers cannot be given values, because of {}.",
                this.names(conflict)
            );
            Step::new(StepKind::Failure, sentence).at(SOLUTION)
        })
    }

    fn every_variable_has_a_value(&self) -> &'static str {
        if self.model.ranged().is_empty() {
            "Every variable has a value"
        } else {
            "Every listed variable has a value, and the ranges of numbers fit"
        }
    }

    pub fn emit_solution(&mut self) -> Result<(), Stopped> {
        self.emit(Grain::Solution, |this| {
            let start = this.every_variable_has_a_value();
            let sentence = format!("{start}: this is solution {}.", this.solutions);
            Step::new(StepKind::Solution, sentence).at(SOLUTION)
        })
    }

    pub fn emit_repeated_solution(&mut self) -> Result<(), Stopped> {
        self.emit(Grain::Node, |_| {
            let sentence = "This differs from an earlier solution only in variables that the model \
                            hides, so it does not count again.";
            Step::new(StepKind::Plain, sentence).at(SOLUTION)
        })
    }

    pub fn emit_end(&mut self) -> Result<(), Stopped> {
        self.emit(Grain::Solution, |this| {
            let exhausted = this.method.lines().exhausted;
            let (mut sentence, line) = match (this.solutions, this.task.goal) {
                (0, _) => (
                    "Nothing is left to try: there is no solution.".into(),
                    exhausted,
                ),
                (_, Goal::FirstSolution) => {
                    let start = this.every_variable_has_a_value();
                    (format!("{start}: this is a solution."), SOLUTION)
                }
                (count, Goal::AllSolutions) => {
                    let all = counted(count as usize, "solution");
                    let sentence = match this.model.shown_ranged() {
                        [] => format!("Nothing is left to try: {all} in all."),
                        _ => format!(
                            "Nothing is left to try: {all}, if ranges of numbers are ignored."
                        ),
                    };
                    (sentence, exhausted)
                }
            };
            if this.method == SearchAlgorithm::FirstDynamicMac {
                sentence += " On this model it has missed no contradiction.";
            }
            Step::new(StepKind::End, sentence).at(line)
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
