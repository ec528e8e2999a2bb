//! All that the model says of one variable.

use crate::model::relations::Relation;
use crate::model::{RuleId, ValueId, VarId};

#[derive(Clone)]
pub struct Description {
    pub var: VarId,
    pub rules: Vec<RuleId>,
    pub relations: Vec<Relation>,
    /// `None` if the model has no objective.
    pub totals: Option<Vec<BestTotal>>,
}

/// The best value of the objective's expression in a solution that has the value.
#[derive(Clone, Copy)]
pub struct BestTotal {
    pub value: ValueId,
    pub total: i64,
}
