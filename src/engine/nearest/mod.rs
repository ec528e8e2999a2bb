//! The solution nearest to some wished-for values.
//!
//! A [`Ranking`] puts all solutions in one order, with no ties. So the nearest depends only on the
//! rules: not on the method that finds it, nor on what was asked before.
//!
//! - `circuit` finds it by passes over a circuit, and [`CoreSearch`] with the learning solver.
//! - `greedy` is what is left where counting changes is too hard. It still makes none in vain.
//! - `ranged` places the ranged variables, once the listed ones are settled.

mod circuit;
mod cores;
mod greedy;
mod ranged;
mod ranking;
#[cfg(test)]
mod tests;

pub use circuit::on_circuit;
pub(super) use circuit::{Cost, Leaf, best_leaves};
pub use cores::CoreSearch;
pub use greedy::greedily;
pub use ranged::place_ranged;
pub use ranking::{Ranking, Sought, Tier, Wish};

pub use super::tuning::{FEWEST_CHANGES, FEWEST_IDLE_CHANGES};
