//! Solutions one after another, as a solver prints them: all of them, or each better than the last.

use std::ops::ControlFlow;

use super::completion::Loss;
use super::rulebook::Rulebook;
use crate::base::{CancelToken, Stopped};
use crate::engine::{Instance, Minimisation, Outcome};
use crate::model::{Objective, Solution};

/// Is given each solution, and says whether it wants more.
pub type Listener<'a> = &'a mut dyn FnMut(&Solution) -> ControlFlow<()>;

impl Rulebook {
    /// Each differs from the others in a variable that is shown. `Ok` says that there is no other.
    pub fn each_solution(&self, listener: Listener, cancel: &CancelToken) -> Result<(), Stopped> {
        let mut instance = Instance::build(&self.problem, self.exprs(), cancel)?;
        while instance.solver.solve(&[], cancel)? == Outcome::Found {
            let solution = instance.solution();
            if listener(&solution).is_break() {
                return Err(Stopped);
            }
            cancel.check()?;
            instance.add(&self.model().differs_from(&solution));
        }
        Ok(())
    }

    /// `Ok` says that the last is the best, or that there is none.
    pub fn each_better_solution(
        &self,
        objective: &Objective,
        listener: Listener,
        cancel: &CancelToken,
    ) -> Result<(), Stopped> {
        let mut instance = Instance::build(&self.problem, self.exprs(), cancel)?;
        let loss = Loss::lower(&mut instance, objective);
        if instance.solver.solve(&[], cancel)? != Outcome::Found {
            return Ok(());
        }
        if listener(&instance.solution()).is_break() {
            return Err(Stopped);
        }

        let minimisation = Minimisation {
            int: loss.int,
            lower_bound: i64::MIN,
            best: instance.int_value(loss.int),
            tolerance: loss.tolerance,
        };
        let own = cancel.with_own_flag();
        let mut has_enough = false;
        let least = instance.minimise(minimisation, (&own).into(), |better, _| {
            has_enough = has_enough || listener(&better).is_break();
            if has_enough {
                own.cancel();
            }
        })?;

        if least.attained && !has_enough {
            Ok(())
        } else {
            Err(Stopped)
        }
    }
}
