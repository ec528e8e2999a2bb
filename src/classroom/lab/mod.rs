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
mod searching;
mod thresholds;
mod tightness;
mod timing;

pub use closures::{Subject, closures};
pub use dead_ends::deadends;
pub use maintenance::{gic, restore};
pub use report::Report;
pub use searching::search;
pub use thresholds::thresholds;
pub use tightness::pruning;
pub use timing::{Timing, timing};
