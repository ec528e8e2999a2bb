//! An explanation, as it is answered.

use super::tree::Circumstance;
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
    pub circumstance: Option<Circumstance>,
}
