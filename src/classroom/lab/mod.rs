//! The papers' experiments, which `viable lab` runs. Each is seeded, is spread over all cores, and
//! returns a table and a chart.

mod chart;
mod dead_ends;
mod jobs;
mod maintenance;
mod report;
mod searching;
mod tightness;

pub use dead_ends::deadends;
pub use maintenance::{gic, restore};
pub use report::Report;
pub use searching::search;
pub use tightness::pruning;
