//! Reads rules for what they mean, however they are written, and makes filters of them.
//!
//! A rule is simplified under the domains, and cut into conjuncts. `distinct` picks out those that
//! make peers, since every other filter is the stronger for knowing them. `choice` then gives each
//! remaining conjunct the best filter that fits it.

mod additive;
mod choice;
mod distinct;
mod enumeration;
mod simplify;
mod splitting;

pub use additive::Linear;
pub use choice::Reader;
pub use distinct::Distinct;
pub use simplify::conjuncts;
