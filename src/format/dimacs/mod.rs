//! DIMACS CNF, the input format of SAT solvers: a header, then clauses that each end in 0.
//!
//! Each clause becomes a rule. Comments may name the variables, as the tools of feature models
//! and of Kconfig write them.

mod clauses;
mod header;
mod lines;
mod names;
mod read;
#[cfg(test)]
mod tests;

pub use read::{is_dimacs, read};
