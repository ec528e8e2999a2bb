//! Consistency levels: their language, and the closure of a model under each.
//!
//! A [`Maintainer`] holds one level's domains while decisions come and go. `gic` is kept by a scheduler
//! over provers in `global`; every other level runs through the one closure in `local`.

mod definitions;
mod global;
mod hypergraph;
mod language;
mod layer;
pub mod local;
mod maintainer;
mod network;
mod premise;
mod reason;
mod store;
#[cfg(test)]
mod tests;

pub use language::{CATALOGUE, Consistency, Defined};
pub use maintainer::Maintainer;
pub use network::{Level, Network, Part};
pub use premise::{Counters, Premise};
pub use reason::Halt;
pub use store::{DomainStore, Domains};
