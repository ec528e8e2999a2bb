//! The proposal of a document, and the operations that change what it aims at.

use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::configurator::{Aim, Favour, Start};
use crate::document::refusal::Refusal;
use crate::document::snapshot::Proposed;
use crate::document::state::Document;
use crate::model::Solution;

impl Document {
    /// The whole configuration that stands for the work. It is worked out only when it is asked
    /// for, and refused if there is no solution.
    pub(crate) fn proposal(&mut self, cancel: &CancelToken) -> Result<Arc<Solution>, Refusal> {
        match self.settle_proposal(cancel)? {
            Some(proposal) => Ok(proposal),
            None => Err(self.want_of_solutions(cancel)),
        }
    }

    /// Works out the proposal, so that snapshots have it until the next change.
    pub(crate) fn settle_proposal(
        &mut self,
        cancel: &CancelToken,
    ) -> Result<Option<Arc<Solution>>, Stopped> {
        if let Some(known) = &self.proposed {
            return Ok(Some(known.solution.clone()));
        }

        let decisions = self.reasoner.decisions().to_vec();
        let advisor = self.reasoner.advisor();
        let from_start = Aim {
            start: self.aim.start.clone(),
            favour: Favour::Nearest,
        };
        let Some(baseline) = advisor.propose(&from_start, &[], cancel)? else {
            return Ok(None);
        };
        let Some(solution) = advisor.propose(&self.aim, &decisions, cancel)? else {
            return Ok(None);
        };

        self.proposed = Some(Proposed {
            solution: solution.clone(),
            baseline,
        });
        Ok(Some(solution))
    }

    /// Whether the screen shows one. On a puzzle it would give the answer away.
    #[cfg(feature = "terminal")]
    pub(crate) fn has_proposal(&self) -> bool {
        self.puzzle_state.is_none() && self.reasoner.clash().is_none()
    }

    /// Makes this the configuration that the proposal stays near.
    pub(crate) fn start_from(&mut self, start: Start) {
        self.aim = Aim {
            start: Some(Arc::new(start)),
            favour: Favour::Nearest,
        };
        self.proposed = None;
    }
}
