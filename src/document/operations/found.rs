//! The solutions last found, with the state that they were found in.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::configurator::DecisionId;
use crate::engine::Solution;
use crate::model::Model;

pub struct Found {
    pub solutions: Vec<Solution>,
    pub model: Arc<Model>,
    /// An id stands for the same rule for good.
    pub decisions: FxHashSet<DecisionId>,
    pub off: Vec<String>,
}
