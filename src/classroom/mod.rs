//! Textbook algorithms as streams of steps, and the papers' experiments.
//!
//! Each algorithm is plain code, written to be read beside its paper, which reports every [`Step`]
//! to a `Tracer`. A [`Demonstration`] runs one for a viewer, and [`lab`] runs many with only the
//! counters on. The configurator uses none of them.

mod algorithm;
mod aspect;
mod demonstration;
mod enforce;
pub mod export;
mod generic;
mod gic;
mod grain;
pub mod lab;
mod listing;
mod min_conflicts;
mod network;
mod ordering;
mod path;
pub mod practice;
mod propagation;
mod restore;
mod scenario;
mod search;
mod splitting;
mod step;
mod sub_instance;
#[cfg(test)]
mod tests;
mod tracer;
mod tree;
mod witness;

pub use algorithm::{ALGORITHMS, Algorithm, AlgorithmInfo};
pub use aspect::Aspect;
pub use demonstration::{Demonstration, Stream};
pub use grain::{Grain, Moment};
pub use listing::{Line, Listing};
pub use network::{DirectedArc, Network};
pub use ordering::{Ordering, ValueOrdering};
pub use search::Goal;
pub use step::{Panel, PanelKind, Revising, Step, StepKind};
pub use tree::{Branch, Jump, NodeId, NodeState, Tree};
