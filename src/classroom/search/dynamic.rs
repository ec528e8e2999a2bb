//! Dynamic backtracking, which takes back the culprit of a failure and leaves later assignments
//! standing.
//!
//! Sources: Ginsberg, "Dynamic Backtracking", as given in Figure 2 of Jussien, Lhomme and
//! Boizumault, "Dynamic Backtracking with Constraint Propagation". With propagation it is the final
//! version of their Figure 3.

use super::listings::{
    ADD_NOT, PROPAGATE_NOT, REMOVE_CONSTRAINT, REPROPAGATE, RULE_OUT, TAKE_CULPRIT,
};
use super::state::Search;
use crate::base::Stopped;
use crate::classroom::listing::Line;
use crate::classroom::propagation::{Cause, ConflictSet, Wipeout};
use crate::classroom::tree::{Branch, NodeState};
use crate::model::{ValueId, VarId};

/// Whether a search has anything left to try.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    GoesOn,
    Exhausted,
}

impl Search<'_> {
    /// The loop that all three figures share. `advance` works on one variable, and `go_back` gets
    /// the conflict that this or a leaf ends in.
    pub(super) fn repeat(
        &mut self,
        advance: fn(&mut Self, VarId) -> Result<Option<ConflictSet>, Stopped>,
        go_back: fn(&mut Self, ConflictSet) -> Result<Progress, Stopped>,
    ) -> Result<(), Stopped> {
        loop {
            let conflict = match self.select_variable() {
                Some(var) => advance(self, var)?,
                None => Some(self.reach_leaf()?),
            };
            if self.has_reached_goal() || self.has_gone_wrong {
                return Ok(());
            }

            if let Some(conflict) = conflict
                && go_back(self, conflict)? == Progress::Exhausted
            {
                return Ok(());
            }
        }
    }

    /// Figure 2.
    pub fn backtrack_dynamically(&mut self) -> Result<(), Stopped> {
        self.repeat(Self::assign_some_value, Self::take_back_culprit)
    }

    /// A variable with no value left fails for the union of its values' explanations.
    fn assign_some_value(&mut self, var: VarId) -> Result<Option<ConflictSet>, Stopped> {
        let values = self.ordered_values(var)?;
        self.emit_choice(var, &values)?;

        for value in values {
            let Some(mut conflict) = self.extend(value)? else {
                return Ok(None);
            };
            conflict.remove(&var);
            self.withdraw(self.state.assigned.len() - 1);
            self.eliminate(value, conflict);
            self.emit_elimination(value, RULE_OUT)?;
        }
        self.give_up_on(var).map(Some)
    }

    pub(super) fn extend(&mut self, value: ValueId) -> Result<Option<ConflictSet>, Stopped> {
        let branch = Branch::Value(value);
        self.path
            .extend(branch, NodeState::Active, self.state.tracer);
        self.assign(value)
    }

    /// Shows that a variable has no value left, and returns why.
    pub(super) fn give_up_on(&mut self, var: VarId) -> Result<ConflictSet, Stopped> {
        let conflict = self.state.explain_wipeout(var);
        if let Some(position) = self.culprit(&conflict) {
            self.path.jump_to(position, self.state.tracer);
        }
        self.emit_dead_end(var, &conflict)?;
        Ok(conflict)
    }

    /// Takes back the latest assignment in the conflict, and rules its value out by the rest.
    /// Nothing is propagated.
    pub(super) fn take_back_culprit(
        &mut self,
        mut conflict: ConflictSet,
    ) -> Result<Progress, Stopped> {
        let Some(position) = self.culprit(&conflict) else {
            return Ok(Progress::Exhausted);
        };
        let later = self.state.assigned.len() - position - 1;
        let value = self.state.assigned[position];

        self.state.tracer.counters.backtracks += 1;
        conflict.remove(&self.model.owner(value));
        self.withdraw(position);
        self.eliminate(value, conflict);
        self.emit_take_back(value, later, TAKE_CULPRIT)?;
        Ok(Progress::GoesOn)
    }

    /// Takes back one assignment, with every explanation that names it. Returns the values that
    /// come back.
    pub(super) fn withdraw(&mut self, position: usize) -> Vec<ValueId> {
        let var = self.model.owner(self.state.unassign(position));
        let kept = self.path.branches().skip(position + 1).cloned().collect();
        self.path.withdraw(position, kept, self.state.tracer);

        self.eliminated
            .retain(|_, explanation| !explanation.contains(&var));
        let store = &mut self.state.store;
        let mut restored = store.forget(var);

        // A value has one explanation in the store, and another may still hold.
        for &value in &self.state.assigned {
            store.remove_rivals(value);
        }
        for (&value, explanation) in &self.eliminated {
            store.remove(value, Cause::Elimination, explanation.clone());
        }
        restored.retain(|&value| store.present().contains(value));
        restored
    }

    pub(super) fn eliminate(&mut self, value: ValueId, explanation: ConflictSet) {
        let store = &mut self.state.store;
        store.remove(value, Cause::Elimination, explanation.clone());
        self.eliminated.insert(value, explanation);
    }

    /// Figure 3, the final version.
    pub fn backtrack_dynamically_with_propagation(&mut self) -> Result<(), Stopped> {
        self.repeat(Self::assign_first_value, Self::unassign_most_recent)
    }

    /// The values are arc consistent, so the variable has one.
    fn assign_first_value(&mut self, var: VarId) -> Result<Option<ConflictSet>, Stopped> {
        let values = self.ordered_values(var)?;
        self.emit_choice(var, &values)?;
        self.extend(values[0])
    }

    /// If the search goes on, the values are arc consistent again.
    fn unassign_most_recent(&mut self, mut conflict: ConflictSet) -> Result<Progress, Stopped> {
        // The figure's last call of itself is this loop.
        while let Some(position) = self.culprit(&conflict) {
            let later = self.state.assigned.len() - position - 1;
            let value = self.state.assigned[position];
            self.state.tracer.counters.backtracks += 1;
            conflict.remove(&self.model.owner(value));

            for restored in self.withdraw(position) {
                self.state.queue_after_restoring(restored);
            }
            self.emit_withdrawal(value, later, REMOVE_CONSTRAINT)?;
            if let Some(var) = self.restore_consistency(REPROPAGATE)? {
                let next = self.give_up_on(var)?;
                if self.unassign_most_recent(next)? == Progress::Exhausted {
                    return Ok(Progress::Exhausted);
                }
            }

            if !conflict.iter().all(|&var| self.state.is_assigned[var]) {
                return Ok(Progress::GoesOn);
            }
            self.eliminate(value, conflict);
            self.state.queue_after_losing(value);
            self.emit_elimination(value, ADD_NOT)?;
            match self.restore_consistency(PROPAGATE_NOT)? {
                Some(var) => conflict = self.give_up_on(var)?,
                None => return Ok(Progress::GoesOn),
            }
        }
        Ok(Progress::Exhausted)
    }

    /// Returns a variable that is left with no value, if there is one.
    fn restore_consistency(&mut self, line: Line) -> Result<Option<VarId>, Stopped> {
        if let Some(var) = self.network.emptied(self.state.store.present()) {
            return Ok(Some(var));
        }

        let checkpoint = self.state.store.checkpoint();
        if let Some(Wipeout(var)) = self.state.work_off_queue()? {
            return Ok(Some(var));
        }
        let lost = self.state.store.unsupported_since(checkpoint);
        if !lost.is_empty() {
            self.emit_propagation(&lost, line)?;
        }
        Ok(None)
    }
}
