//! The proposal of a document, and the operations that change what it aims at.

use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::configurator::{Aim, Start};
use crate::document::edit::Edit;
use crate::document::named_aim::{NamedFavour, NamedStart, values_by_name};
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Label, Reply};
use crate::document::request::Proposing;
use crate::document::snapshot::Proposed;
use crate::document::state::Document;
use crate::engine::Budget;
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
    pub(crate) fn settle_proposal<'a>(
        &mut self,
        budget: impl Into<Budget<'a>>,
    ) -> Result<Option<Arc<Solution>>, Stopped> {
        if let Some(known) = &self.proposed {
            return Ok(Some(known.solution.clone()));
        }

        let budget = budget.into();
        let decisions = self.reasoner.decisions().to_vec();
        let advisor = self.reasoner.advisor();
        // Every solution of a puzzle is as good as another, and no snapshot may give it away.
        if self.puzzle_state.is_some() && self.aim == Aim::default() {
            let found = advisor.complete(&decisions, None, budget.cancel)?;
            return Ok(found.map(|found| Arc::new(found.solution)));
        }

        let Some(baseline) = advisor.baseline(&self.aim.start, budget)? else {
            return Ok(None);
        };
        let Some(solution) = advisor.propose(&self.aim, &decisions, budget)? else {
            return Ok(None);
        };
        if self.puzzle_state.is_none() {
            self.proposed = Some(Proposed {
                solution: solution.clone(),
                baseline,
                evaluated_start: self.evaluated_start(),
            });
        }
        Ok(Some(solution))
    }

    /// Gives the screen a proposal if that takes little work, and else makes do with a witness.
    #[cfg(feature = "terminal")]
    pub(crate) fn show_proposal(&mut self, budget: Budget) {
        if self.has_proposal() && self.settle_proposal(budget).is_err() {
            self.reasoner.propose_a_witness(&self.aim);
            self.settle_proposal(Budget { work: 0, ..budget }).ok();
        }
    }

    /// Whether the screen shows one. On a puzzle it would give the answer away.
    #[cfg(feature = "terminal")]
    pub(crate) fn has_proposal(&self) -> bool {
        self.puzzle_state.is_none() && self.reasoner.clash().is_none()
    }

    /// Makes this the configuration that the proposal stays near, as a part of opening.
    pub(crate) fn start_from(&mut self, start: Start) {
        self.named_aim.start = Arc::new(NamedStart::of(self.model(), &start));
        self.named_aim.favour = NamedFavour::Nearest;
        self.read_aim();
    }

    /// Puts the aim on the present model.
    pub(in crate::document) fn read_aim(&mut self) {
        self.aim = self.named_aim.on(self.model());
        self.proposed = None;
    }

    /// Switches the proposal, as a step that can be undone. It makes no decision.
    pub(in crate::document) fn propose(
        &mut self,
        proposing: &Proposing,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let favour = match proposing {
            Proposing::Nearest => NamedFavour::Nearest,
            Proposing::Best => NamedFavour::Best,
            Proposing::Least(text) => NamedFavour::Least(text.clone()),
            Proposing::Greatest(text) => NamedFavour::Greatest(text.clone()),
            Proposing::Found { number } => self.likeness_to(*number, cancel)?,
        };
        let aim = Aim {
            start: self.aim.start.clone(),
            favour: favour.on(self.model()).ok_or(Cause::NoObjective)?,
        };

        // It is found first, so that being stopped changes nothing.
        let decisions = self.reasoner.decisions().to_vec();
        if self
            .reasoner
            .advisor()
            .propose(&aim, &decisions, cancel)?
            .is_none()
        {
            return Err(self.want_of_solutions(cancel));
        }

        let mut edit = Edit::new(Label::Propose(favour.clone()));
        edit.favour = Some(favour);
        self.commit(edit, cancel)
    }

    fn likeness_to(&mut self, number: usize, cancel: &CancelToken) -> Result<NamedFavour, Refusal> {
        let solution = self.still_a_solution(number)?;
        let advisor = self.reasoner.advisor();
        let Some(baseline) = advisor.baseline(&self.aim.start, cancel.into())? else {
            return Err(self.want_of_solutions(cancel));
        };

        let pairs = solution.iter().zip(baseline.iter());
        let differences = pairs.map(|(&own, &old)| (own != old).then_some(own));
        let named = values_by_name(self.model(), &differences.collect());
        Ok(NamedFavour::Like(Arc::new(named)))
    }
}
