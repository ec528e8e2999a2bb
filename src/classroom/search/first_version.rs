//! The first version of dynamic backtracking with propagation, which its authors reject.
//!
//! It propagates an assignment, but not the taking back of one (its line 12), nor the ruling out of
//! a value (lines 14 and 19). So its values cease to be arc consistent, and it can accept an
//! assignment that propagation refutes. The run ends at the first such place.
//!
//! Source: Jussien, Lhomme and Boizumault, "Dynamic Backtracking with Constraint Propagation",
//! Figure 3, and the four points that follow it.

use super::listings::RULE_OUT_UNPROPAGATED;
use super::state::Search;
use crate::base::Stopped;
use crate::classroom::propagation::{Cause, ConflictSet};
use crate::model::{ValueId, VarId};

impl Search<'_> {
    pub fn run_first_version(&mut self) -> Result<(), Stopped> {
        self.repeat(Self::try_one_value, Self::take_back_culprit)
    }

    /// Lines 5 to 7 and 17 to 23. Returns the conflict of a variable that has no value to try.
    fn try_one_value(&mut self, var: VarId) -> Result<Option<ConflictSet>, Stopped> {
        self.remove_clashing_values(var);
        let values = self.ordered_values(var)?;
        self.emit_choice(var, &values)?;
        let Some(&value) = values.first() else {
            return self.give_up_on(var).map(Some);
        };

        match self.extend(value)? {
            Some(mut conflict) => {
                conflict.remove(&var);
                self.withdraw(self.state.assigned.len() - 1);
                self.state.clear_queue();
                self.eliminate(value, conflict);
                self.emit_elimination(value, RULE_OUT_UNPROPAGATED)?;
            }
            None => self.look_for_missed_contradiction(value)?,
        }
        Ok(None)
    }

    /// The figure's ε. It would be empty if the values were arc consistent.
    fn remove_clashing_values(&mut self, var: VarId) {
        for (arc, others) in self.settled_arcs(var) {
            for value in self.state.store.values(var) {
                self.state.tracer.counters.checks += 1;
                if !self.network.allows(arc.link, value, &others) {
                    let explanation = self.network.others(arc).collect();
                    self.state.store.remove(value, Cause::Arc(arc), explanation);
                }
            }
        }
    }

    /// This is no part of the algorithm, and its checks are not counted.
    fn look_for_missed_contradiction(&mut self, accepted: ValueId) -> Result<(), Stopped> {
        let mut present = self.state.store.present().clone();
        let Some(emptied) = self
            .network
            .close(&mut present, &self.state.tracer.cancel)?
        else {
            return Ok(());
        };

        self.has_gone_wrong = true;
        self.path.fail(Some(emptied), self.state.tracer);

        let (present, cancel) = (self.state.store.present(), &self.state.tracer.cancel);
        for arc in self.network.arcs() {
            if let Some(&stale) = self.network.unsupported(arc, present, cancel)?.first() {
                return self.emit_missed_contradiction(accepted, arc, stale, emptied);
            }
        }
        Ok(())
    }
}
