//! The steps at a leaf, and the last one.

use crate::base::Stopped;
use crate::base::text::counted;
use crate::classroom::grain::Grain;
use crate::classroom::network::DirectedArc;
use crate::classroom::propagation::ConflictSet;
use crate::classroom::search::listings::{ADD, SOLUTION};
use crate::classroom::search::state::Search;
use crate::classroom::search::task::{Goal, SearchAlgorithm};
use crate::classroom::step::{Step, StepKind};
use crate::model::{ValueId, VarId};

impl Search<'_> {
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
