//! Hints, solve paths and grades. Each step is the easiest there is, read from the candidates alone.
//!
//! The [`Tutor`] tries the techniques in the order of [`Technique`]:
//!
//! - `singles`, and the `patterns` that any Sudoku has: locked candidates, subsets and fish.
//! - `one_rule` for what a variant rule says by itself, and `innies` for the rule of 45.
//! - `single_digit` patterns, `wings`, `colouring` and `chains`.
//! - `assumption`, which `trial` tells step by step, and last `contradiction`.
//!
//! All are sound under any rules, since a strong link comes only from a house or a cell, a weak link
//! only from peers, and none counts on the solution being unique.

mod assumption;
mod board;
mod chains;
mod colouring;
mod contradiction;
mod deduction;
mod innies;
mod one_rule;
mod path;
mod pattern;
mod patterns;
mod phrases;
mod rule_argument;
mod rule_check;
mod single_digit;
mod singles;
mod sums;
mod technique;
#[cfg(test)]
mod tests;
mod trial;
mod tutor;
mod wings;

pub use deduction::Hint;
#[cfg(feature = "terminal")]
pub use deduction::Side;
#[cfg(feature = "terminal")]
pub use path::Position;
pub use path::SolvePath;
pub use technique::{Grade, Technique};
pub use tutor::{Grading, Tutor};
