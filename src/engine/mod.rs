//! A learning solver with explained propagation, and what is built directly on it.
//!
//! [`Instance`] lowers a model's rules onto a [`Solver`]. Decisions are assumptions, so learnt
//! clauses outlive retractions and a failed search names the decisions behind it.

mod analysis;
pub mod bitset;
mod clauses;
pub mod count;
pub mod diagram;
mod instance;
mod integer;
mod lit;
mod lower;
mod optimise;
mod order;
mod patches;
mod problem;
mod propagators;
pub mod schedule;
mod search;
mod solver;
mod state;
#[cfg(test)]
mod tests;

pub use crate::model::Solution;
pub use instance::Instance;
pub use integer::Int;
pub use lit::Lit;
pub use patches::Patches;
pub use problem::Problem;
pub use search::{Budget, Outcome, Steering};
pub use solver::Solver;
