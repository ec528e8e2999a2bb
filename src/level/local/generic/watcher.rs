//! What the generic algorithm is doing, for the classroom.

use super::lists::{AssignmentId, Lists, Triple};
use super::method::Support;
use super::plan::{InstanceId, Pair, SubInstance};
use crate::base::Stopped;
use crate::base::index::IdSlice;
use crate::level::premise::Counters;
use crate::level::store::DomainStore;
use crate::model::{ValueId, VarId};

pub trait Watcher {
    fn see(&mut self, event: Event, view: &View) -> Result<(), Stopped>;
}

/// How things stand after an event.
pub struct View<'a> {
    pub store: &'a DomainStore,
    pub counters: Counters,
    pub instances: &'a IdSlice<InstanceId, SubInstance>,
    pub lists: &'a Lists,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    Value(ValueId),
    /// A bound of this ranged variable has moved.
    Bound(VarId),
}

#[derive(Clone, Copy)]
pub enum Event<'a> {
    Initialised,
    /// A pair has left the CL, and its triples are in the SSL.
    Picked(&'a Pair),
    /// A triple has left the SSL, and its value has gone already.
    Skipped(Triple),
    /// A triple has left the SSL, and needs a support.
    Seeking(Triple),
    Inferred(Triple, AssignmentId),
    /// A search has ended. `from` is the MSA, if it resumed from one.
    Searched {
        triple: Triple,
        from: Option<&'a Support>,
        found: Option<&'a Support>,
    },
    /// Its value has left its domain.
    Removed(Triple),
    /// The bounds of a ranged variable have supports, for which they may have had to move.
    Bounded {
        triple: Triple,
        has_moved: bool,
    },
    /// Supports have gone with a loss, and the last triples of the SSL are those that relied on them.
    Reopened {
        loss: Loss,
        supports: usize,
        triples: usize,
    },
    /// The SSL is empty.
    Settled,
}
