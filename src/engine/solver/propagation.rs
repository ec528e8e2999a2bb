//! Running the clauses and the propagators to a fixpoint, and undoing that.

use super::constraints::Solver;
use crate::engine::lit::Lit;
use crate::engine::propagators::{cycle, diophantine, simplex};
use crate::engine::state::Propagated;
use crate::engine::tuning::{CREEPING_RUNS, FRUITLESS_SHARE};

impl Solver {
    pub(in crate::engine) fn backtrack(&mut self, level: usize) {
        if level < self.state.level() {
            self.state.backtrack(level);
            self.queue.clear();
            self.cores.backtrack(&self.state);
        }
    }

    pub(in crate::engine) fn is_at_fixpoint(&self) -> bool {
        self.queue.is_empty() && self.state.propagated == self.state.trail.len()
    }

    /// Clauses go first, as they are cheapest. It may return before the fixpoint, so that a caller
    /// can be stopped while bounds creep.
    pub(in crate::engine) fn propagate(&mut self) -> Propagated {
        for _ in 0..CREEPING_RUNS + 2 * self.propagators.len() {
            self.propagate_clauses()?;
            let Some(id) = self.queue.pop() else {
                return Ok(());
            };
            self.propagators[id].propagate(&mut self.state)?;
        }
        cycle::refute(&self.propagators, &mut self.state)?;
        self.check_linear_system()
    }

    #[inline]
    fn propagate_clauses(&mut self) -> Propagated {
        while let Some(&lit) = self.state.trail.get(self.state.propagated) {
            self.state.propagated += 1;
            self.state.propagate_lit(lit)?;
            if !self.propagators.is_empty() {
                self.wake_propagators(lit);
            }
        }
        Ok(())
    }

    #[inline]
    fn wake_propagators(&mut self, lit: Lit) {
        let state = &self.state;
        for &id in &state.watchers[lit].propagators {
            self.queue.push(id);
        }
        // Of several new bounds on one integer, only the strongest wakes anything.
        if let Some(bound) = state.bound_of[lit]
            && state.low_lit(bound.int) == lit
        {
            for &id in &state.bound_watchers[bound.int] {
                self.queue.push(id);
            }
        }
    }

    /// The checks that are too dear for an easy search.
    pub(super) fn check_thoroughly(&mut self) -> Propagated {
        for matching in &mut self.matchings {
            matching.check(&mut self.state)?;
        }
        self.check_linear_system()
    }

    /// Reasons on all the linear constraints at once, as long as that is not a waste of work.
    pub(in crate::engine) fn check_linear_system(&mut self) -> Propagated {
        let before = self.work();
        if self.fruitless_work <= before / FRUITLESS_SHARE {
            diophantine::refute(&self.propagators, &mut self.state)?;
            simplex::refute(&self.propagators, &mut self.state)?;
            self.fruitless_work += self.work() - before;
        }
        Ok(())
    }
}
