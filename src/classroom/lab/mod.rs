//! The papers' experiments, which `viable lab` runs. Each is seeded, is spread over all cores, and
//! returns a table and a chart.

mod chart;
mod closures;
mod dead_ends;
mod jobs;
#[cfg(test)]
mod level_tests;
mod maintenance;
mod plot;
mod report;
mod restoration;
mod searching;
mod size;
mod thresholds;
mod tightness;
mod timing;

pub use super::gic::{Filtering, GicVersion, Setup};
pub use super::scenario::{Pool, Runs};
pub use super::witness::Searcher;
pub use closures::{Subject, closures};
pub use dead_ends::deadends;
pub use maintenance::gic;
pub use report::Report;
pub use restoration::{restore, retractions};
pub use searching::search;
pub use size::size;
pub use thresholds::thresholds;
pub use tightness::pruning;
pub use timing::{Timing, timing};
