//! What a tree's start gives by itself, and what the proposal does if that is no solution.

use std::path::PathBuf;
use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::configurator::account::{Origin, Overreach, Reading};
use crate::document::reply::{Notice, TreeNotice};
use crate::document::state::Document;
use crate::model::kconfig::Evaluation;
use crate::model::{Solution, VarId};

impl Document {
    pub(in crate::document) fn evaluation_of_start(&self) -> Option<Evaluation> {
        let start = self.aim.start.as_deref();
        self.model().evaluation(|var| start?.values[var])
    }

    /// What `olddefconfig` makes of the start. It need not be a solution.
    pub(super) fn evaluated_start(&self) -> Option<Arc<Solution>> {
        let evaluation = self.evaluation_of_start()?;
        Some(Arc::new(self.model().solution_of(&evaluation)))
    }

    /// `None` unless the start has an unmet dependency that can be mended.
    pub(super) fn notice_of_mending(
        &mut self,
        cancel: &CancelToken,
    ) -> Result<Option<Notice>, Stopped> {
        let evaluation = self.evaluation_of_start();
        let faults = evaluation.as_ref().map(Overreach::all_in);
        let Some(faults) = faults.filter(|own| !own.is_empty()) else {
            return Ok(None);
        };
        let advisor = self.reasoner.advisor();
        let Some(mended) = advisor.baseline(&self.aim.start, cancel.into())? else {
            return Ok(None);
        };

        let start = self.aim.start.as_deref();
        let lines = self
            .model()
            .lines_between(|var| start?.values[var], &mended);
        let notice = TreeNotice::UnmetInStart {
            file: start.map(|own| PathBuf::from(&own.source)),
            faults,
            prompts: lines.into_iter().map(|var| (var, mended[var])).collect(),
        };
        Ok(Some(notice.into()))
    }

    /// `None` unless the prompt would change to its proposed value under no decision too.
    pub(super) fn mending_by(&self, var: VarId) -> Option<Origin> {
        let proposed = self.proposed.as_ref()?;
        if proposed.baseline[var] != proposed.solution[var] {
            return None;
        }

        let reading = Reading::of(self.model(), self.aim.start.as_deref(), &proposed.baseline)?;
        let symbol = reading.evaluation.kconfig.symbols[var];
        if reading.origin(symbol) != Origin::Prompt {
            return None;
        }
        let mut evaluation = reading.evaluation;
        evaluation.amend([(symbol, None)]);
        Some(Origin::Mending(Overreach::all_in(&evaluation)))
    }
}
