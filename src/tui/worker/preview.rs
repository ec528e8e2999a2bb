//! What a step would leave, worked out for whatever is under the cursor.

use std::sync::Arc;

use super::facts::Remaining;
use crate::document::{ExportFormat, Refusal};
use crate::model::{Solution, ValueId, VarId};

#[derive(Clone, Copy, PartialEq)]
pub enum PreviewTarget {
    /// Taking a value, in place of any choice that yields to it.
    Take(ValueId),
    /// Lifting the decision that sets a variable.
    Lift(VarId),
}

pub struct Preview {
    pub target: PreviewTarget,
    /// `None` until the worker has said.
    pub remaining: Option<Remaining>,
    /// The proposal that taking the value would give.
    pub proposal: Option<Arc<Solution>>,
}

/// What an export would hold.
pub struct ExportPreview {
    pub format: &'static ExportFormat,
    /// `None` until the worker has said.
    pub lines: Option<Result<Vec<String>, Refusal>>,
}
