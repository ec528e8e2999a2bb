//! An explanation, as it is answered.

use crate::configurator::account::Origin;
use crate::configurator::{Claim, Explanation, ProofStep};

/// A claim about a variable, and what it follows from.
#[derive(Clone)]
pub struct Why {
    pub claim: Claim,
    pub explanation: Explanation,
    /// Empty unless they were asked for.
    pub steps: Vec<ProofStep>,
    /// Whether they were. A tree has its whole chain for them.
    pub is_unfolded: bool,
    /// On a tree, why the variable has the proposal's value, if a `select` may be the cause.
    pub origin: Option<Origin>,
}
