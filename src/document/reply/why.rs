//! An explanation, as it is answered.

use crate::configurator::{Claim, Explanation, ProofStep};

/// A claim about a variable, and what it follows from.
#[derive(Clone)]
pub struct Why {
    pub claim: Claim,
    pub explanation: Explanation,
    /// Empty unless they were asked for.
    pub steps: Vec<ProofStep>,
}
