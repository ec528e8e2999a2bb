//! Solving, with no knowledge of levels, users or files.
//!
//! The centre is a [`Solver`] by lazy clause generation: a CDCL SAT solver whose propagators
//! explain their inferences as clauses (Ohrimenko, Stuckey and Codish, "Propagation via lazy clause
//! generation", 2009). From the bottom up:
//!
//! - `state` is the partial assignment, the clauses and the bounds of integers.
//! - `propagators` are the constraints that are not clauses.
//! - `solver` searches under assumptions. A user's decisions are assumptions, so learnt clauses
//!   outlive retractions and a failed search names the decisions behind it.
//! - An [`Instance`] is a model inside a solver, and `lower` puts its rules there.
//!
//! Beside it stand [`Patches`], [`bitset`] search, [`count`]ing by compilation, and the scans of a
//! [`catalogue`]. [`symmetry`] finds which values stand or fall together, and [`schedule`] shares
//! work among such methods. [`nearest`] finds the solution that changes least.
//! The engine's own tunables are in `tuning`.

pub mod bitset;
mod budget;
pub mod catalogue;
pub mod count;
mod counter;
pub mod diagram;
mod instance;
mod lit;
mod lower;
mod memo;
pub mod nearest;
mod optimise;
mod patches;
mod problem;
mod propagators;
pub mod schedule;
mod solver;
mod state;
pub mod symmetry;
#[cfg(test)]
mod tests;
pub mod totals;
mod tuning;

pub use crate::model::Solution;
pub use budget::Budget;
pub use instance::Instance;
pub use lit::Lit;
pub use optimise::Minimisation;
pub use patches::Patches;
pub use problem::Problem;
pub use solver::{Assumption, Outcome, Solver, Steering};
pub use state::Int;
