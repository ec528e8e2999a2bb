//! What the closure is doing, for the classroom and for explanations step by step.

use std::sync::Arc;

use crate::level::premise::Counters;
use crate::level::store::DomainStore;
use crate::model::{Constraint, ValueId, VarId};

/// Hears each step of a closure.
pub trait Observer: Send {
    /// How things stand. It is called just before each of the other methods.
    fn update(&mut self, _store: &DomainStore, _counters: Counters) {}

    /// A check is taken up.
    fn revising(&mut self, rules: Vec<Arc<Constraint>>, taken: Queued, waiting: &Waiting);

    /// A value stays. The support is empty where the method does not produce one.
    fn supported(&mut self, _value: ValueId, _support: &[ValueId], _how: SupportSource) {}

    /// A value has left the store.
    fn removed(&mut self, store: &DomainStore, value: ValueId, why: RemovalCause);

    /// The check has ended, and what it removed has put `returned` back in the queue.
    fn revised(&mut self, _returned: &[Queued], _waiting: &Waiting) {}

    /// The check has shown that there is no solution.
    fn refuted(&mut self) {}
}

/// A check in the queue.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "terminal"), expect(dead_code))]
pub struct Queued<'a> {
    pub variables: &'a [VarId],
    /// The variable whose change put it there, unless it was there from the start.
    pub woken_by: Option<VarId>,
}

#[derive(Default)]
#[cfg_attr(not(feature = "terminal"), expect(dead_code))]
pub struct Waiting<'a> {
    /// The first few checks of the queue.
    pub next: Vec<Queued<'a>>,
    pub count: usize,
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
