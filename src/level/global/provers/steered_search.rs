//! Looks for a witness of each doubted value with the learning solver, which applies to any model.
//!
//! Each search is steered towards other doubted values, so that one solution proves many, as in
//! GIC2 of Bessiere, Fargier and Lecoutre. A search that fails names the premises behind the
//! removal.

use crate::engine::schedule::tuning::{LEARNING_WEIGHT, STEERING_PATIENCE};
use crate::engine::schedule::{Bid, Finding, Prover, Turn};
use crate::engine::{Budget, Outcome, Steering};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::Halt;

pub fn prover() -> Box<GicProver> {
    Box::new(SteeredSearch::default())
}

#[derive(Default)]
struct SteeredSearch {
    /// Whether the solver has propagated the premises of this step.
    has_propagated: bool,
}

impl Prover<Step<'_>> for SteeredSearch {
    fn begin(&mut self) {
        self.has_propagated = false;
    }

    fn bid(&self, step: &Step) -> Bid {
        if !step.needs_witnesses() {
            Bid::Pass
        } else if self.has_propagated || step.is_propagated {
            Bid::OneByOne
        } else {
            Bid::First
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        if self.has_propagated {
            return search(step, budget);
        }
        self.has_propagated = true;
        step.assume_premises(budget.cancel)?;
        if step.is_propagated {
            step.remove_propagated(budget.cancel)?;
            return search(step, budget);
        }
        // Premises with no solution are refuted sooner as a whole than value by value.
        if !step.is_satisfiable {
            step.find_any_solution(budget)?;
        }
        step.remove_propagated(budget.cancel)?;
        Ok(Turn::default())
    }
}

/// Searches for the value whose turn it is. With none doubted, any solution will do.
fn search(step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
    let value = step.doubted.take_turn();
    let shared = step.toolkit.solver(budget.cancel)?;
    shared.instance.solver.retreat();

    let goal = value.map(|value| shared.lit(value));
    let mut wanted = Vec::new();
    if value.is_some_and(|value| !shared.is_false(value)) {
        wanted.extend(step.doubted.in_turn().map(|other| shared.lit(other)));
    }
    let steering = Steering::new(&wanted, STEERING_PATIENCE);
    let before = shared.work();
    let solver = &mut shared.instance.solver;
    let outcome = solver.steer(goal.as_slice(), steering, budget)?;
    let work = LEARNING_WEIGHT * (shared.work() - before);

    let finding = match (outcome, value) {
        (Outcome::Found, _) => {
            let solution = shared.solution();
            step.witness(solution);
            Finding::Witness
        }
        (Outcome::Refuted(premises), Some(value)) => {
            step.refute(value, premises.into())?;
            Finding::Refutation
        }
        (Outcome::Refuted(premises), None) => return Err(Halt::Wipeout(premises.into())),
        (Outcome::Unknown, _) => Finding::Nothing,
    };
    Ok(Turn { work, finding })
}
