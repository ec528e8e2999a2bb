//! What an explanation shows about one variable.

use crate::model::{Model, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    Removed { var: VarId, value: i64 },
    Forced { var: VarId, value: i64 },
    NotBelow { var: VarId, bound: i64 },
    NotAbove { var: VarId, bound: i64 },
}

impl Claim {
    pub fn var(self) -> VarId {
        match self {
            Claim::Removed { var, .. }
            | Claim::Forced { var, .. }
            | Claim::NotBelow { var, .. }
            | Claim::NotAbove { var, .. } => var,
        }
    }

    /// The ranges in which it says that the variable has no value.
    pub fn denied_ranges(self, model: &Model) -> Vec<(i64, i64)> {
        let (least, most) = model.domain(self.var()).bounds();
        match self {
            Claim::Removed { value, .. } => vec![(value, value)],
            Claim::Forced { value, .. } => vec![(least, value - 1), (value + 1, most)],
            Claim::NotBelow { bound, .. } => vec![(least, bound - 1)],
            Claim::NotAbove { bound, .. } => vec![(bound + 1, most)],
        }
    }
}
