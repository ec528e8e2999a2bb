//! For each literal, the constraints to visit when it becomes true.

use smallvec::SmallVec;

use super::clauses::ClauseRef;
use crate::base::id_type;
use crate::engine::lit::Lit;

id_type! {
    /// A propagator's place in its solver.
    pub struct PropagatorId;
}

id_type! {
    /// An at-most-one constraint's place in its solver.
    pub struct AtMostOneId;
}

#[derive(Clone, Copy)]
pub struct Watch {
    pub clause: ClauseRef,
    /// Another literal of the clause. While it is true the clause needs no visit.
    pub blocker: Lit,
}

#[derive(Clone, Default)]
pub struct Watchers {
    /// What the literal implies by binary clauses, which are stored nowhere else.
    pub implied: Vec<Lit>,
    /// The at-most-one constraints that hold it.
    pub at_most_ones: SmallVec<[AtMostOneId; 4]>,
    /// The longer clauses that watch its negation.
    pub clauses: Vec<Watch>,
    pub propagators: SmallVec<[PropagatorId; 2]>,
}
