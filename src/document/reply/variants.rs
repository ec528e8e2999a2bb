//! What a setter is told about variant rules.

use std::collections::BTreeMap;

use super::label::Label;
use crate::puzzle::Variant;
use crate::puzzle::review::{Leaves, VariantClash};

#[derive(Clone)]
pub enum VariantReply {
    /// What each sensible number of a rule would leave. `None` where that is too dear to tell.
    Numbers(BTreeMap<i64, Option<Leaves>>),
    Spare {
        variants: Vec<Variant>,
        /// The places of those that are not needed, and of those that were too dear to judge.
        spare: Vec<usize>,
        unknown: Vec<usize>,
    },
}

/// A change of the rules that was refused, and that a repair would make.
#[derive(Clone)]
pub struct VariantOffer {
    pub label: Label,
    pub clash: VariantClash,
}
