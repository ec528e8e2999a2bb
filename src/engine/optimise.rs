//! The least value that an integer takes in any solution, by a galloping search on its bound.

use super::tuning::REAL_SEARCH;
use super::{Budget, Instance, Int, Outcome, Solution};
use crate::base::{Stopped, TagSet};

/// An integer to minimise, and what is known of its least value.
pub struct Minimisation {
    pub int: Int,
    /// No solution is below this.
    pub lower_bound: i64,
    /// Its value in a known solution.
    pub best: i64,
    /// A gap this small counts as closed. It is 0 except for a real.
    pub tolerance: i64,
}

pub struct Least {
    /// No solution is below this.
    pub bound: i64,
    /// The assumptions that say so, if it is above the lower bound that was given.
    pub reason: TagSet,
    /// Whether a solution lies within the tolerance of the bound.
    pub attained: bool,
}

impl Instance {
    /// The step doubles while solutions come and halves the gap when none does, so a range's width
    /// hardly matters. `improved` is given each better solution, with the integer's value in it.
    pub fn minimise(
        &mut self,
        minimisation: Minimisation,
        budget: Budget,
        mut improved: impl FnMut(Solution, i64),
    ) -> Result<Least, Stopped> {
        let Minimisation {
            int,
            lower_bound,
            mut best,
            tolerance,
        } = minimisation;
        let start = self.solver.work();
        let mut step = tolerance.max(1);
        // What lies from here up to `best` was too hard to settle, and stays in the enclosure.
        let mut ceiling = best;
        let mut least = Least {
            bound: lower_bound,
            reason: TagSet::default(),
            attained: false,
        };

        while self.solver.settle(budget.cancel)? == Outcome::Found {
            let state = &self.solver.state;
            if state.low(int) > least.bound {
                least.bound = state.low(int);
                least.reason = self.solver.core_of(state.low_lit(int)).clone();
            }
            least.attained = best - least.bound <= tolerance;
            ceiling = ceiling.min(best);
            let gap = ceiling - least.bound;
            if gap <= tolerance {
                break;
            }

            let target = ceiling - step.min((gap + 1) / 2);
            let goal = !self.solver.state.at_least(int, target + 1);
            let left = budget.work.saturating_sub(self.solver.work() - start);
            let is_real = tolerance > 0;
            let work = if is_real { left.min(REAL_SEARCH) } else { left };

            match self.solver.solve(&[goal], Budget { work, ..budget })? {
                Outcome::Found => {
                    best = self.solver.state.low(int);
                    improved(self.solution(), best);
                    step = step.saturating_mul(2);
                }
                Outcome::Refuted(core) => {
                    least.bound = target + 1;
                    least.reason = core;
                }
                Outcome::Unknown if work < left => {
                    ceiling = target;
                    step = step.saturating_mul(4);
                }
                Outcome::Unknown => break,
            }
        }
        Ok(least)
    }
}
