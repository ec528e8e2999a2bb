//! Totals on a model that does not compile. The learning solver takes the other rules, and cores
//! bound the totals. It is far slower than passes over a circuit, and far quicker than a solver
//! that holds the sum.

mod cores;
mod rules;
mod survey;

pub use rules::Uncompiled;
pub use survey::{Start, Survey, Verdict};
