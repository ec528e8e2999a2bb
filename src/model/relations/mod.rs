//! What the rules say of one variable: which mention it, what it needs, what needs it and what it
//! excludes.
//!
//! All of it is read from one rule at a time, by what the rule means. Nothing here solves, so what
//! follows only from several rules is not among it.

mod condition;
mod cross_reference;
mod statements;
#[cfg(test)]
mod tests;

pub use condition::{Condition, Values};
pub use cross_reference::{CrossReference, Firmness, Relation, RelationKind};
#[cfg(feature = "terminal")]
pub use statements::{Clause, Meaning};
