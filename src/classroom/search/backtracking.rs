//! Depth-first search, which takes back its latest assignments first.
//!
//! Sources: Jussien, Lhomme and Boizumault, "Dynamic Backtracking with Constraint Propagation",
//! Figure 1, and for backjumping Prosser, "Hybrid Algorithms for the Constraint Satisfaction
//! Problem".

use super::state::Search;
use super::task::SearchAlgorithm;
use crate::base::Stopped;
use crate::classroom::path::mark;
use crate::classroom::propagation::ConflictSet;
use crate::classroom::tree::{Branch, NodeId, NodeState};
use crate::model::{ValueId, VarId};

impl Search<'_> {
    /// Goes through all that extends the assignments, and leaves them as they were, unless it
    /// reaches its goal. Returns the conflict that backjumping goes on from.
    pub fn descend(&mut self) -> Result<ConflictSet, Stopped> {
        let Some(var) = self.select_variable() else {
            return self.reach_leaf();
        };
        let values = self.ordered_values(var)?;
        let nodes = self.draw_branches(var, &values);
        self.emit_choice(var, &values)?;
        let solutions_before = self.solutions;

        for (position, (&value, &node)) in values.iter().zip(&nodes).enumerate() {
            let checkpoint = self.state.store.checkpoint();
            self.path
                .enter(Branch::Value(value), node, self.state.tracer);
            let conflict = match self.assign(value)? {
                Some(conflict) => conflict,
                None => self.descend()?,
            };
            if self.has_reached_goal() {
                return Ok(conflict);
            }

            self.state.unassign(self.state.assigned.len() - 1);
            self.state.store.roll_back(checkpoint);
            self.state.clear_queue();

            if self.method == SearchAlgorithm::Backjumping && !conflict.contains(&var) {
                self.path.leave(NodeState::JumpedOver, self.state.tracer);
                for &untried in &nodes[position + 1..] {
                    mark(untried, NodeState::JumpedOver, self.state.tracer);
                }
                self.conflict_sets[var].clear();
                return Ok(conflict);
            }
            self.path.leave(NodeState::Finished, self.state.tracer);
            self.blame(var, &conflict);
        }

        self.state.tracer.counters.backtracks += 1;
        let conflict = self.conflict_sets[var].clone();

        // Below a solution, every assignment is in the conflict, and so there is no jump.
        if self.method == SearchAlgorithm::Backjumping && self.solutions == solutions_before {
            if let Some(position) = self.culprit(&conflict) {
                self.path.jump_to(position, self.state.tracer);
            }
            self.emit_jump(var, &conflict)?;
        } else {
            self.emit_step_back(var)?;
        }
        self.conflict_sets[var].clear();
        Ok(conflict)
    }

    /// Draws a branch for each of the variable's values, and returns those of the ones to try. The
    /// pruned ones keep their places, and the others fill the rest in their order.
    fn draw_branches(&self, var: VarId, to_try: &[ValueId]) -> Vec<Option<NodeId>> {
        let tracer = &*self.state.tracer;
        let mut to_try = to_try.iter();
        let mut nodes = Vec::new();

        for value in self.network.values(var, self.network.start()) {
            if !self.state.store.present().contains(value) {
                self.path
                    .offer(Branch::Value(value), NodeState::Pruned, tracer);
            } else if let Some(&next) = to_try.next() {
                nodes.push(
                    self.path
                        .offer(Branch::Value(next), NodeState::Open, tracer),
                );
            }
        }
        nodes
    }
}
