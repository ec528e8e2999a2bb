//! Why a value is gone: the decisions that rule it out. A retraction puts back only the values
//! whose reason names it, as in the explanation-based restoration of Jussien and Lhomme.

use crate::base::{Stopped, TagSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The premises with these tags are enough to rule it out.
    Premises(TagSet),
    /// Its prover did not say which decisions it used, so retracting any may bring the value back.
    AnyDecision,
}

impl Reason {
    pub fn of(tags: impl IntoIterator<Item = usize>) -> Self {
        Reason::Premises(TagSet::of(tags))
    }

    /// Whether the premise with this tag is among those to blame.
    pub fn names(&self, tag: usize) -> bool {
        match self {
            Reason::Premises(tags) => tags.contains(tag),
            Reason::AnyDecision => true,
        }
    }

    /// Adds the blame of another reason to this one.
    #[inline]
    pub fn unite(&mut self, other: &Reason) {
        match (&mut *self, other) {
            (Reason::Premises(own), Reason::Premises(theirs)) => own.unite(theirs),
            _ => *self = Reason::AnyDecision,
        }
    }
}

/// The model alone rules it out.
impl Default for Reason {
    fn default() -> Self {
        Reason::Premises(TagSet::default())
    }
}

impl From<TagSet> for Reason {
    fn from(tags: TagSet) -> Self {
        Reason::Premises(tags)
    }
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
