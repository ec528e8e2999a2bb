//! What a proposal is to stay near, or to be best at.

use std::sync::Arc;

use crate::model::{Objective, PerVar, VarId};

/// A configuration to stay near. It binds nothing, and need be neither whole nor valid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Start {
    /// The file that it was read from, as the user named it.
    pub source: String,
    pub values: PerVar<Option<i64>>,
}

/// Which of the solutions is proposed.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Favour {
    /// The one nearest to the start.
    #[default]
    Nearest,
    /// The best by an objective, and among those the nearest.
    Best(Objective),
    /// The one nearest to another solution, which is given by where it differs from the baseline.
    Like(Arc<PerVar<Option<i64>>>),
}

/// With the rules and the decisions, it determines the proposal.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Aim {
    /// With none, the model's defaults are the start.
    pub start: Option<Arc<Start>>,
    pub favour: Favour,
}

impl Aim {
    /// The value in the solution that the proposal is to be like, or else in the start.
    pub fn stated(&self, var: VarId) -> Option<i64> {
        let liked = match &self.favour {
            Favour::Like(differences) => differences[var],
            Favour::Nearest | Favour::Best(_) => None,
        };
        liked.or_else(|| self.start.as_ref()?.values[var])
    }
}
