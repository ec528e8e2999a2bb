//! Finds the totals in a model's rules, and reads rules on them as limits.

mod joint_terms;
mod limits;
mod linear;
mod plan;

pub use linear::Reader;
pub use plan::Plan;
