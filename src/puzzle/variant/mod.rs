//! Variant rules: a killer cage, a thermometer, or a rule on the whole grid.
//!
//! A [`Variant`] is one use of a rule. Each file of `kinds/` says all about one kind of rule, as a
//! [`RuleKind`]: what it takes, what it demands of the digits, and how it is drawn. `placement`
//! checks a variant against a grid, and `words` reads and writes it.

mod colour;
pub mod figure;
mod instance;
mod kind;
mod kinds;
pub mod link;
mod placement;
mod terms;
mod words;

pub use instance::{Variant, VariantRule};
pub use kind::{Grids, NamedAt, Numbers, RuleKind, Shape};
pub use kinds::rule_kinds;
pub(super) use terms::{all_different, sum};
