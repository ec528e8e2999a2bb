//! What a document keeps of its last step, so that it can tell later what that did.

use super::reply::Label;
use crate::configurator::{Aim, Decision, Rulebook};
use crate::level::Domains;

/// All that determined the proposal before a step.
pub struct Outset {
    pub book: Rulebook,
    pub aim: Aim,
    pub decisions: Vec<Decision>,
}

pub struct Step {
    pub label: Label,
    pub outset: Outset,
    /// On the model that stands after the step.
    pub before: Domains,
}
