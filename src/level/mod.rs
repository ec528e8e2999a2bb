//! Consistency levels: their language, and the closure of a model under each.
//!
//! `language` reads a level's text into a [`Consistency`], which is a list of `layer`s. Most layers
//! have one of the `definitions`, which draw sub-instances from a `hypergraph`; `network` lets a
//! user add one.
//!
//! A [`Maintainer`] holds one level's domains in a [`DomainStore`] while decisions come and go.
//! `gic` is kept by a scheduler over provers in `global`; every other level runs through the one
//! closure in `local`.

mod catalogue;
mod connected_sets;
mod consistency;
mod definitions;
mod domains;
mod global;
mod hypergraph;
mod inheritance;
mod language;
mod layer;
pub mod local;
mod maintainer;
mod matrix;
mod network;
mod premise;
mod reason;
mod relation;
mod side;
mod store;
#[cfg(test)]
mod tests;

#[cfg(feature = "terminal")]
pub use catalogue::CATALOGUE;
pub use consistency::Consistency;
pub use domains::Domains;
pub use language::Defined;
pub use maintainer::Maintainer;
pub use network::{Level, Network, Part};
pub use premise::Counters;
pub use store::DomainStore;
