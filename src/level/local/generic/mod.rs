//! The generic algorithm of Verfaillie, Martinez and Bessière, "A Generic Customizable Framework for
//! Inverse Local Consistency", 1999. It reaches the closure that `closure` does, by another road.
//!
//! `figures` has the paper's Figures 2 to 7, over its `lists`. `plan` is its function *def*, which
//! gives a level's pairs, and `method` its function *search*, which is `lexicographic` wherever it
//! can be. A `watcher` may see each step.

mod enforce;
mod figures;
mod lexicographic;
mod lists;
mod method;
mod plan;
mod watcher;

pub use enforce::enforce;
pub use lists::{AssignmentId, Seeker, Triple};
pub use method::Support;
pub use plan::{Ending, InstanceId, Pair, Test};
pub use watcher::{Event, Loss, View, Watcher};
