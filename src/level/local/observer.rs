//! What the closure is doing, for the classroom and for explanations step by step.

use std::sync::Arc;

use crate::level::premise::Counters;
use crate::level::store::DomainStore;
use crate::model::{Constraint, ValueId, VarId};

/// Hears each step of a closure.
pub trait Observer: Send {
    /// How things stand. It is called just before each of the other methods.
    fn update(&mut self, _store: &DomainStore, _counters: Counters) {}

    /// A check is taken up. `waiting` checks remain, and `queue` has the variables of the next few.
    fn revising(
        &mut self,
        rules: Vec<Arc<Constraint>>,
        variables: &[VarId],
        queue: &[&[VarId]],
        waiting: usize,
    );

    /// A value stays. The support is empty where the method does not produce one.
    fn supported(&mut self, _value: ValueId, _support: &[ValueId], _how: SupportSource) {}

    /// A value has left the store.
    fn removed(&mut self, store: &DomainStore, value: ValueId, why: RemovalCause);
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
