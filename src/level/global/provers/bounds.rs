//! Moves both bounds of each ranged variable to where a solution attains them, by branch and bound.

use crate::base::CancelToken;
use crate::engine::schedule::{Bid, Prover, Turn};
use crate::engine::{Budget, Minimisation};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::Halt;
use crate::level::side::Side;
use crate::level::store::Bound;

pub fn prover() -> Box<GicProver> {
    Box::new(Bounds)
}

struct Bounds;

impl Prover<Step<'_>> for Bounds {
    /// It waits for the listed values, whose witnesses give it a good start.
    fn bid(&self, step: &Step) -> Bid {
        if step.doubted.is_empty() && !step.doubted_bounds.is_empty() {
            Bid::First
        } else {
            Bid::Pass
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        let cancel = budget.cancel;
        if step.toolkit.solutions.is_empty() {
            step.assume_premises(cancel)?;
            step.find_any_solution(cancel.into())?;
        }
        for var in std::mem::take(&mut step.doubted_bounds) {
            for side in step.store.sides(var) {
                raise_bound(step, side, cancel)?;
            }
        }
        Ok(Turn::default())
    }
}

/// Raises the lower bound of a side to its least value in any solution.
fn raise_bound(step: &mut Step, side: Side, cancel: &CancelToken) -> Result<(), Halt> {
    let var = side.var(&step.store.model);
    let known_values = step.toolkit.solutions.standing();
    let best_known = known_values
        .map(|solution| side.signed(solution[var]))
        .min();
    let best_known = best_known.ok_or(Halt::Stopped)?;

    // Each bound that a search visits is a literal, and a solver with many is worth starting
    // afresh.
    let shared = step.toolkit.solver(cancel)?;
    shared.assume(step.premises);
    let minimisation = Minimisation {
        int: side.signed(shared.instance.int_of(var)),
        lower_bound: step.store.bound(side).value,
        best: best_known,
        tolerance: step.store.model.domain(var).tolerance(),
    };
    let mut best = None;
    let keep_best = |better, _| best = Some(better);
    let least = shared
        .instance
        .minimise(minimisation, cancel.into(), keep_best)?;

    if let Some(solution) = best {
        step.witness(solution);
    }
    let bound = Bound {
        value: least.bound,
        reason: least.reason.into(),
    };
    step.store.raise(side, bound)
}
