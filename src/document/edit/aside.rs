//! Sets aside the decisions that do not hold on a model which has changed, and tells of them.

#[cfg(feature = "terminal")]
use super::carry::lacking;
use super::carry::vanished;
use super::data::decision_by_name;
use crate::base::CancelToken;
use crate::configurator::{Decision, DecisionId, Reasoner};
use crate::document::named::Aside;
use crate::document::refusal::Refusal;
use crate::document::reply::{Notice, Reloaded};
use crate::document::state::Document;
use crate::document::wording;
use crate::level::Domains;
use crate::model::Model;

/// A reload that sets more decisions aside than this has one notice for them all.
const MOST_TOLD_SINGLY: usize = 4;

impl Document {
    pub(super) fn set_aside(&mut self, aside: Aside) {
        self.notify(&Notice::SetAside(aside.clone()));
        self.aside.push(aside);
    }

    /// Ends a replacement whose conflicts were deferred.
    pub(in crate::document) fn set_conflicts_aside(
        &mut self,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let mut standing = self.reasoner.decisions().to_vec();
        let misfits = take_misfits(&mut self.reasoner, &mut standing, cancel)?;

        // Nothing changes before here, so that being stopped changes nothing.
        for misfit in misfits {
            self.set_aside(misfit);
        }
        self.reasoner.assume(standing);
        Ok(())
    }

    /// Takes out of `decisions` those that do not hold on the reasoner's model. One that has no
    /// solution of its own judges none of them, so there what was aside stays so.
    pub(super) fn misfits_of_reload(
        &self,
        reasoner: &mut Reasoner,
        decisions: &mut Vec<Decision>,
        cancel: &CancelToken,
    ) -> Result<Vec<Aside>, Refusal> {
        let mut misfits = take_misfits(reasoner, decisions, cancel)?;
        if !self.aside.is_empty() && !reasoner.decide(decisions, cancel)? {
            for aside in &self.aside {
                if let Some(place) = decisions.iter().position(|own| own.id == aside.id) {
                    decisions.remove(place);
                    misfits.push(aside.clone());
                }
            }
        }
        Ok(misfits)
    }

    /// What a reload has done beside its effect on the domains, which were `before` on the `old`
    /// model. The decisions that it has newly set aside are remarked on.
    pub(super) fn report_reload(
        &mut self,
        old: &Model,
        before: &Domains,
        earlier_aside: &[Aside],
    ) -> Reloaded {
        let was_aside = |id: DecisionId| earlier_aside.iter().any(|own| own.id == id);
        self.aside.sort_by_key(|own| own.id);
        let mut newly_aside = self.aside.clone();
        newly_aside.retain(|own| !was_aside(own.id));
        if newly_aside.len() > MOST_TOLD_SINGLY {
            self.remark(&Notice::ManySetAside(newly_aside));
        } else {
            for aside in newly_aside {
                self.remark(&Notice::SetAside(aside));
            }
        }

        let standing = self.reasoner.decisions().iter().map(|own| own.id);
        Reloaded {
            aside: self.aside.clone(),
            returned: standing.filter(|&id| was_aside(id)).collect(),
            vanished: vanished(before, old, self.model()),
            #[cfg(feature = "terminal")]
            added: lacking(self.model(), old),
            #[cfg(feature = "terminal")]
            dropped: lacking(old, self.model()),
        }
    }
}

/// Takes out each decision that does not fit with those before it, and leaves the rest in the order
/// of their ids. The reasoner moves to those, unless its rules have no solution of their own.
fn take_misfits(
    reasoner: &mut Reasoner,
    decisions: &mut Vec<Decision>,
    cancel: &CancelToken,
) -> Result<Vec<Aside>, Refusal> {
    let model = reasoner.model().clone();
    let mut misfits = Vec::new();
    while !reasoner.decide(decisions, cancel)? {
        let conflict = reasoner.explain_conflict(decisions, &[], cancel)?;
        let ids = conflict.ids();
        let Some(last) = decisions.iter().rposition(|own| ids.contains(&own.id)) else {
            break;
        };
        let misfit = decision_by_name(&model, &decisions.remove(last));
        misfits.push(Aside::new(misfit, wording::causes(&model, &conflict)));
    }

    decisions.sort_by_key(|decision| decision.id);
    Ok(misfits)
}
