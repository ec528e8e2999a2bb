//! What the closure is doing, for the classroom and for explanations step by step.

use std::sync::Arc;

use crate::level::premise::Counters;
use crate::level::store::DomainStore;
use crate::model::{Constraint, ValueId, VarId};

pub type Observer = Box<dyn FnMut(Event, &DomainStore, Counters) + Send>;

pub enum Event<'a> {
    Revising {
        rules: Vec<Arc<Constraint>>,
        variables: &'a [VarId],
        /// How many checks wait.
        waiting: usize,
        /// The variables of the next few of those.
        queue: Vec<&'a [VarId]>,
    },
    Supported {
        value: ValueId,
        /// Empty where the method does not produce one.
        support: &'a [ValueId],
        how: SupportSource,
    },
    Removed {
        value: ValueId,
        why: RemovalCause,
    },
}

/// How a value was shown to stay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SupportSource {
    /// A support found earlier still holds.
    Residue,
    /// Its old support was repaired.
    Repair,
    Search,
    /// It has two supports, which is enough for `rpc`.
    TwoSupports,
    /// A support extends to every third variable.
    PathConsistentSupport,
    /// Taking it empties no domain.
    Probe,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RemovalCause {
    NoSupport,
    /// No support of it extends to every third variable.
    NoPathConsistentSupport,
    /// No pair with it does.
    NoPathConsistentPair,
    /// The inner level removes it, with no value taken.
    InnerLevel,
    /// Taking it empties a domain.
    FailedProbe,
}
