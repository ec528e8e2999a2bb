//! What the last step did. A step keeps only what it started from, and the proposals on its two
//! sides are worked out when they are asked for.

use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::configurator::Advisor;
use crate::document::refusal::Refusal;
use crate::document::reply::{Change, Effects, Moment, Reply, StepReport};
use crate::document::state::Document;
use crate::document::step::{Outset, Step};
use crate::model::{Model, Solution};

impl Document {
    pub(in crate::document) fn outset(&self) -> Outset {
        Outset {
            book: self.reasoner.book.clone(),
            aim: self.aim.clone(),
            decisions: self.reasoner.decisions().to_vec(),
        }
    }

    pub(in crate::document) fn keep_step(&mut self, outset: Outset, change: &Change) {
        self.last_step = Some(Arc::new(Step {
            label: change.label.clone(),
            outset,
            before: change.before.clone(),
        }));
    }

    pub(in crate::document) fn report_last_step(
        &mut self,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let Some(step) = self.last_step.clone() else {
            return Ok(Reply::Effects(None));
        };

        let (mut old, mut new) = (None, None);
        // A puzzle's proposal is its answer.
        if self.puzzle_state.is_none() {
            new = self.settle_proposal(cancel)?;
            old = self.proposal_at(&step.outset, cancel)?;
        }
        if let (Some(was), Some(is)) = (&old, &new) {
            let carried = by_name(was, step.outset.book.model(), is, self.model());
            old = Some(Arc::new(carried));
        }

        let before = Moment {
            domains: &step.before,
            proposal: old.as_deref(),
            start: step.outset.aim.start.as_deref(),
        };
        let after = Moment {
            domains: &self.reasoner.domains(),
            proposal: new.as_deref(),
            start: self.aim.start.as_deref(),
        };
        let mut effects = Effects::between(self.model(), before, after, step.label.subject());
        effects.credit(self.reasoner.decisions());
        Ok(Reply::Effects(Some(StepReport {
            effects,
            label: step.label.clone(),
        })))
    }

    fn proposal_at(
        &mut self,
        outset: &Outset,
        cancel: &CancelToken,
    ) -> Result<Option<Arc<Solution>>, Stopped> {
        let Outset {
            book,
            aim,
            decisions,
        } = outset;
        if Arc::ptr_eq(&book.rules, &self.reasoner.book.rules) {
            self.reasoner.advisor().propose(aim, decisions, cancel)
        } else {
            Advisor::new(book).propose(aim, decisions, cancel)
        }
    }
}

/// `new`, with each value of `old` that the new model has a name for.
fn by_name(old: &Solution, old_model: &Model, new: &Solution, new_model: &Model) -> Solution {
    if std::ptr::eq(old_model, new_model) {
        return old.clone();
    }

    let mut carried = new.clone();
    for old_var in old_model.vars() {
        let word = old_model.show_exactly(old_var, old[old_var]);
        if let Some(var) = new_model.var(old_model.name(old_var))
            && let Some(value) = new_model.read_value(var, &word)
        {
            carried[var] = value;
        }
    }
    carried
}
