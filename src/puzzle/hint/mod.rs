//! Hints and grades. Each step is the easiest there is, read from the candidates alone.
//!
//! The [`Tutor`] tries the techniques in order: `singles`, then `one_rule` for the variants, then
//! the classic `patterns`, and last `refutation`. A puzzle's grade is that of the hardest technique
//! that it needs.

mod board;
mod deduction;
mod one_rule;
mod patterns;
mod refutation;
mod singles;
mod technique;
mod tutor;

pub use deduction::Hint;
pub use technique::{Grade, Technique};
pub use tutor::{Rating, Tutor};
