//! Counting solutions, and the circuits that counting leaves behind.
//!
//! A count is a question for the [scheduler](super::schedule). Its [`provers`] race: splitting into
//! components suits loose models, and listing, with clause learning or without, suits tight ones.

mod circuit;
pub mod classes;
mod compiler;
mod components;
mod conjoin;
pub mod cubes;
mod graph;
mod live;
mod min_fill;
mod provers;
mod question;
mod tally;
#[cfg(test)]
mod tests;
mod totals;

use num_bigint::BigUint;

pub use circuit::Circuit;
pub(super) use circuit::{Gate, GateKind, fraction};
pub use compiler::Compiler;
pub use live::Live;
pub use min_fill::branching_order;
pub use tally::Tally;

use super::schedule::Scheduler;
use super::schedule::tuning::LOWER_BOUND;
use super::{Budget, Instance, Outcome, Problem};
use crate::base::{CancelToken, Stopped};
use crate::model::{Expr, VarId};
use provers::Provers;
use question::{Count, Counted};

/// Counts the solutions of `rules`. Past the budget of work or memory it gives a lower bound.
pub fn count(problem: &Problem, rules: Vec<Expr>, budget: Budget) -> Result<Tally, Stopped> {
    let vars: Vec<_> = problem.model.vars().collect();
    count_over(problem, &vars, rules, budget)
}

/// The same, over `vars` alone, which must include all that the rules mention.
pub fn count_over(
    problem: &Problem,
    vars: &[VarId],
    rules: Vec<Expr>,
    budget: Budget,
) -> Result<Tally, Stopped> {
    count_by(provers::all(), problem, Counted::All(vars), rules, budget)
}

/// The same, where solutions that differ only in hidden variables count as one.
pub fn count_shown(problem: &Problem, rules: Vec<Expr>, budget: Budget) -> Result<Tally, Stopped> {
    count_by(provers::all(), problem, Counted::Shown, rules, budget)
}

fn count_by(
    provers: Provers,
    problem: &Problem,
    counted: Counted,
    rules: Vec<Expr>,
    budget: Budget,
) -> Result<Tally, Stopped> {
    let model = &problem.model;
    let has_reals = match counted {
        Counted::All(vars) => vars.iter().any(|&var| model.domain(var).is_real()),
        Counted::Shown => model.has_reals(),
    };
    if has_reals {
        // Reals cannot be counted, and interval search never proves that a solution exists.
        let mut instance = Instance::build(problem, &rules, budget.cancel)?;
        let outcome = instance.solver.solve(&[], budget)?;
        return Ok(Tally {
            exact: matches!(outcome, Outcome::Refuted(_)),
            ..Tally::default()
        });
    }

    let mut count = Count::new(problem, counted, rules, budget.cancel)?;
    // A race mostly comes down to two provers, so each may have half.
    let work = budget.work / 2;
    Scheduler::new(provers).run(&mut count, Budget { work, ..budget })?;
    match count.tally.take() {
        Some(tally) => Ok(tally),
        None => lower_bound(count, budget.cancel),
    }
}

/// Counts the solutions that agree with one known solution on the most entangled variables, and on
/// half as many each time that this works.
fn lower_bound(count: Count, cancel: &CancelToken) -> Result<Tally, Stopped> {
    let mut solutions = BigUint::from(count.at_least);
    if let Some(known) = &count.some_solution {
        let mut compiler = count.compiler(cancel)?;
        let lits = compiler.lits_in_order(known);
        let work = LOWER_BOUND;
        let mut fixed = lits.len() / 2;
        while fixed > 0
            && let Some(circuit) = compiler.compile(&lits[..fixed], Budget { work, cancel })?
        {
            solutions = solutions.max(circuit.tally().solutions);
            fixed /= 2;
        }
    }
    Ok(Tally {
        solutions,
        ..Tally::default()
    })
}
