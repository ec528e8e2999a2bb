//! The last few evaluations of a tree. A step asks for several that differ in a few lines, and each
//! is then made from the nearest one in place of a pass over all symbols.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::evaluation::Evaluation;
use super::structure::Kconfig;
use super::tree::SymbolId;
use super::value::Value;
use crate::base::IdVec;

/// Evaluations: that of a start, that of a whole solution, and one to spare.
const KEPT: usize = 3;

/// A divisor of the symbols: where more lines than that differ, a whole pass is quicker.
const NEAR: usize = 4;

/// It changes no result.
#[derive(Clone, Default)]
pub struct RecentEvaluations(Arc<Mutex<Vec<Evaluation>>>);

impl RecentEvaluations {
    /// The configuration that a start with these lines gives.
    pub(super) fn evaluate(
        &self,
        kconfig: &Arc<Kconfig>,
        stated: IdVec<SymbolId, Option<Value>>,
    ) -> Evaluation {
        let mut recent = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let most = stated.len() / NEAR;
        let is_near = |own: &Evaluation| {
            Arc::ptr_eq(&own.kconfig, kconfig) && own.differences(&stated).nth(most).is_none()
        };

        let evaluation = match recent.iter().position(is_near) {
            Some(place) => {
                let mut near = recent.remove(place);
                near.restate(stated);
                near
            }
            None => {
                let lines = stated.into_iter_enumerated();
                Evaluation::new(kconfig, lines.filter_map(|(own, line)| Some((own, line?))))
            }
        };
        recent.insert(0, evaluation.clone());
        recent.truncate(KEPT);
        evaluation
    }
}

impl fmt::Debug for RecentEvaluations {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("RecentEvaluations")
    }
}
