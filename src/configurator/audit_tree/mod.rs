//! What the author of a Kconfig tree needs to know: the options that can never be on, and the
//! `select`s that can break a dependency.

mod dead;
mod finding;
mod run;
mod selects;
mod settled;
#[cfg(test)]
mod tests;
mod witness;

pub use finding::{DeadCause, DeadGroup, TreeFinding};
pub use run::audit_tree;
pub use settled::settled_symbols;
