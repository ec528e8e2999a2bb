//! Places the ranged variables of a solution, each in turn as near to its wish as it will go.

use super::ranking::{Ranking, Sought};
use crate::base::{CancelToken, Stopped};
use crate::engine::tuning::PLACING_RANGED;
use crate::engine::{Assumption, Budget, Instance, Minimisation, Outcome};
use crate::model::{Expr, Solution, VarId};

/// The variables in `held` keep the values that they have in `rough`, and the listed ones must be
/// among them. `budget` is for finding any solution with those.
pub fn place_ranged(
    mut instance: Instance,
    ranking: &Ranking,
    rough: &Solution,
    held: impl IntoIterator<Item = VarId>,
    budget: Budget,
) -> Result<Sought, Stopped> {
    for var in held {
        hold(&mut instance, var, rough[var]);
    }
    let outcome = instance.solver.solve(&[], budget)?;
    let solution = match Sought::of(outcome, &instance) {
        Sought::Found(solution) => solution,
        other => return Ok(other),
    };

    let model = instance.model();
    let mut placing = Placing {
        deadline: instance.solver.work() + PLACING_RANGED,
        instance,
        solution,
        cancel: budget.cancel,
    };
    for &var in model.ranged() {
        if let Some(wish) = ranking.wishes[var] {
            placing.approach(var, wish.value)?;
            hold(&mut placing.instance, var, placing.solution[var]);
        }
    }
    Ok(Sought::Found(placing.solution))
}

fn hold(instance: &mut Instance, var: VarId, value: i64) {
    instance.add(&Expr::Var(var).between(value, value));
}

struct Placing<'a> {
    instance: Instance,
    /// It keeps all that the instance holds.
    solution: Solution,
    /// The solver's work at which the variables are left where they are.
    deadline: u64,
    cancel: &'a CancelToken,
}

impl<'a> Placing<'a> {
    fn budget(&self) -> Budget<'a> {
        Budget {
            work: self.deadline.saturating_sub(self.instance.solver.work()),
            cancel: self.cancel,
        }
    }

    fn approach(&mut self, var: VarId, wish: i64) -> Result<(), Stopped> {
        if self.solution[var] == wish || self.budget().work == 0 {
            return Ok(());
        }

        let int = self.instance.int_of(var);
        let from_above = self.instance.at_least(int, wish);
        let from_below = self.instance.at_least(-int, -wish);
        let budget = self.budget();
        self.instance.solver.assume(&[]);
        if self
            .instance
            .solver
            .solve(&[from_above, from_below], budget)?
            == Outcome::Found
        {
            self.solution = self.instance.solution();
            return Ok(());
        }

        for (side, int, lower_bound) in [(from_above, int, wish), (from_below, -int, -wish)] {
            let budget = self.budget();
            self.instance.solver.assume(&[Assumption::untagged(side)]);
            if self.instance.solver.solve(&[], budget)? != Outcome::Found {
                continue;
            }

            let mut nearest = self.instance.solution();
            let minimisation = Minimisation {
                int,
                lower_bound,
                best: self.instance.int_value(int),
                tolerance: self.instance.problem.model.domain(var).tolerance(),
            };
            self.instance
                .minimise(minimisation, budget, |better, _| nearest = better)?;
            if nearest[var].abs_diff(wish) < self.solution[var].abs_diff(wish) {
                self.solution = nearest;
            }
        }
        Ok(())
    }
}
