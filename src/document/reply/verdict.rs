//! All that a screen tells of a value at once.

use super::departure::Departure;
use super::offer::Offer;
use super::why::Why;
use crate::model::VarId;

#[derive(Clone)]
pub enum Verdict {
    /// It is removed or forced. The offer is for the value, or for a forced yes or no its opposite.
    Explained { why: Box<Why>, offer: Option<Offer> },
    /// The proposal has it, and another would do.
    Proposed {
        var: VarId,
        value: i64,
        /// `None` if the start has it too.
        departure: Option<Departure>,
    },
    /// A solution has it, though not the proposal.
    Viable { var: VarId, value: i64 },
}
