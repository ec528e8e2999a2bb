//! Consistency levels: their language, and the closure of a model under each.
//!
//! A [`Maintainer`] holds one level's domains while decisions come and go. `gic` has its own fast
//! paths in `global`; every other level runs through the one closure in `local`.

mod definitions;
mod global;
mod language;
mod layer;
pub mod local;
mod maintainer;
mod network;
mod store;
#[cfg(test)]
mod tests;

pub use definitions::{Level, Part};
#[cfg(test)]
pub use global::Strategy;
pub use language::{CATALOGUE, Consistency, Defined};
pub use maintainer::Maintainer;
pub use network::Network;
pub use store::{DomainStore, Domains};

use std::sync::Arc;

use crate::base::{Reason, Stopped};
use crate::model::{Constraint, ValueId};

/// A decision, as a level sees it.
#[derive(Clone)]
pub struct Premise {
    /// What reasons call it. No two standing premises share one.
    pub tag: usize,
    pub rule: Arc<Constraint>,
    /// The values that it rules out, if it is a choice among one variable's values.
    pub forbids: Option<Arc<[ValueId]>>,
}

/// Why a closure did not finish.
#[derive(Debug)]
pub enum Halt {
    Stopped,
    /// These premises empty a domain.
    Wipeout(Reason),
}

impl From<Stopped> for Halt {
    fn from(_: Stopped) -> Self {
        Halt::Stopped
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Counters {
    /// Tests of a value or a tuple against a constraint or a kept support.
    pub checks: u64,
    pub searches: u64,
}
