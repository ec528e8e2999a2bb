//! Depth-first search with propagation and no learning, on domains of one word each.
//!
//! Where conflicts teach little, as among sums over distinct digits or in a crossword, it visits
//! ten times the nodes of the learning solver in the same time. From the bottom up:
//!
//! - A [`Layout`] gives each value its bit. `domains` holds a node's words and a log of changes.
//! - `reading` turns rules into `filters` and `peers`, and `implied` derives further sums. Together
//!   they are a [`Network`], which never changes and which threads share.
//! - `propagation` runs the filters, `search` branches where `branching` says, and `blame` says what a failure rests on.
//! - A [`Lane`] looks for witnesses of doubted values, and `repair` makes more of each. A
//!   [`Listing`] walks the whole tree. Both work on two cores, through `cores`.

mod blame;
mod branching;
mod cores;
mod domains;
mod filters;
mod implied;
mod lane;
mod layout;
mod listing;
mod network;
mod one_off;
mod peers;
mod propagation;
mod reading;
mod repair;
mod search;
mod suitability;
#[cfg(test)]
mod tests;
mod word;

pub use blame::Blame;
pub use branching::Weights;
pub use cores::on_both_cores;
pub use lane::{Errand, Findings, Goal, Lane, Refuted};
pub use layout::Layout;
pub use listing::Listing;
pub use network::{Network, Rule};
pub use one_off::Hardness;
pub use propagation::{Conflict, Propagation, State};
pub use repair::Switches;
pub use search::{Aim, Next, Search};
pub use suitability::Suitability;
