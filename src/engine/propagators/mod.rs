//! Constraints that are not clauses. Each explains what it infers as it infers it.
//!
//! A [`Propagator`] narrows bounds whenever its operands change. The rest only refute, and the
//! solver calls them when it is in difficulty: [`Matching`] for all-different, and for linear
//! constraints whose bounds would cross a large range a value at a time, [`cycle`], [`simplex`] and
//! [`diophantine`].

mod cut;
pub mod cycle;
pub mod diophantine;
mod interval;
mod linear;
mod matching;
mod product;
mod propagator;
mod real;
pub mod simplex;

pub use linear::{Linear, Term};
pub use matching::{Candidate, Matching};
pub use product::Product;
pub use propagator::{Propagator, Propagators, Triggers};
pub use real::{NodeId, Real, RealNode, RealTree};
