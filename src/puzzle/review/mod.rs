//! What a setter asks about the rules: which numbers a clue could take, which rules are not needed,
//! which clash, and how the last few solutions differ.
//!
//! Each question changes the rules, so each gets searches of its own (`survey`). They have budgets
//! of counted work, and what they do not settle is left unsaid.

mod clash;
#[cfg(feature = "terminal")]
mod few;
mod numbers;
mod spare;
mod survey;
#[cfg(test)]
mod tests;
mod work;

pub use clash::{Alteration, Repair, VariantClash};
pub use numbers::{Draft, Leaves};
pub use work::Review;
#[cfg(feature = "terminal")]
pub use {clash::Blame, few::FewSolutions};
