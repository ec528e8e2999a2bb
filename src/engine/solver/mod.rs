//! The learning solver: conflict-driven search over the clauses of a `State` and some propagators.
//!
//! [`Solver`] is declared in `constraints`, which adds to it. `propagation` runs it to a fixpoint,
//! and `search` is the main loop. That loop asks a `guide` and then `branching` for decisions,
//! `analysis` for learnt clauses, and `cores` for the assumptions behind a failure.

mod analysis;
mod branching;
mod constraints;
mod cores;
mod guide;
mod propagation;
mod queue;
mod restarts;
mod search;

pub use constraints::Solver;
pub use cores::Assumption;
pub use guide::{Advice, Guide, Steering};
pub use search::Outcome;
