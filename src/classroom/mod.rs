//! Textbook algorithms as streams of steps, and the papers' experiments.
//!
//! Each algorithm is plain code, written to be read beside its paper, which reports every [`Step`]
//! to a `Tracer`. A [`Demonstration`] runs one for a viewer, and [`lab`] runs many with only the
//! counters on. The configurator uses none of them.

mod algorithm;
mod demonstration;
mod enforce;
mod gic;
pub mod lab;
mod restore;
mod scenario;
mod search;
mod splitting;
mod step;
#[cfg(test)]
mod tests;
mod tracer;
mod witness;

pub use algorithm::{ALGORITHMS, Algorithm};
pub use demonstration::{Demonstration, Stream};
pub use search::Ordering;
pub use step::{PanelKind, Step, StepKind};
