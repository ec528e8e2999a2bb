//! The proposal: the one whole solution that stands for the work as it is.
//!
//! It is a function of the rules, the decisions and an [`Aim`]. So a decision that it agrees with
//! leaves it alone, a retraction brings the old one back, a preview foretells it, and saved work
//! need not hold it. `wishes` reads the aim, `methods` picks a way to find the solution nearest to
//! those wishes, and `propose` spares that work where [`Memory`] has the answer. A Kconfig tree has
//! defaults that rest on other values, and so its own reading of "nearest", in `on_tree`.

mod aim;
mod by_circuit;
mod by_search;
mod by_weights;
mod memory;
mod methods;
mod on_tree;
mod propose;
mod question;
#[cfg(feature = "terminal")]
mod taking;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tree_tests;
mod ways;
mod wishes;

pub use aim::{Aim, Favour, Start};
pub(super) use memory::Memory;
