//! Check boxes and radio buttons: choices that take the place of earlier ones without a question.

use crate::base::CancelToken;
use crate::configurator::{Decision, DecisionId};
use crate::document::refusal::Refusal;
use crate::document::reply::{Label, Reply};
use crate::document::state::Document;
use crate::model::VarId;

impl Document {
    /// Gives a yes/no variable the opposite of its current value. If taking back the user's own
    /// choice does that, no decision is left behind.
    pub(in crate::document) fn toggle(
        &mut self,
        var: VarId,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let current = match self.settle_proposal(cancel)? {
            Some(proposal) => Some(proposal[var]),
            None => self.reasoner.domains().only_value(self.model(), var),
        };
        let opposite = match current {
            Some(1..) => 0,
            _ => self.fullest_value(var),
        };

        let mut others = self.reasoner.decisions().to_vec();
        let own = others.extract_if(.., |decision| decision.is_on(var));
        let own = Vec::from_iter(own.map(|decision| decision.id));
        if !own.is_empty() {
            let without = self
                .reasoner
                .advisor()
                .propose(&self.aim, &others, cancel)?;
            if without.is_some_and(|proposal| proposal[var] == opposite) {
                return self.retract(&own, cancel);
            }
        }
        self.take(var, opposite, cancel)
    }

    /// What turning it on means: for a tristate `y`, unless only `m` is left.
    fn fullest_value(&self, var: VarId) -> i64 {
        let (model, domains) = (self.model(), self.reasoner.domains());
        let left = domains.values(model, var).map(|id| model.value(id));
        let (_, greatest) = model.domain(var).bounds();
        left.max().filter(|&own| own > 0).unwrap_or(greatest.max(1))
    }

    /// Sets a value, in place of the decisions on its variable and of a chosen alternative. If others
    /// stand in its way, the conflict is the refusal.
    pub(in crate::document) fn take(
        &mut self,
        var: VarId,
        value: i64,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let wanted = Decision::set(self.next_id, var, value);
        let standing = self.reasoner.decisions().iter();
        let yields = |old: &&Decision| !old.sets(var) && old.yields_to(self.model(), var, value);
        let given_up = Vec::from_iter(standing.filter(yields).cloned());
        let ids: Vec<DecisionId> = given_up.iter().map(|decision| decision.id).collect();

        let label = if given_up.is_empty() {
            Label::Decide(wanted.clone())
        } else {
            let wanted = wanted.clone();
            Label::Repair { wanted, given_up }
        };
        let edit = self.adding(label, vec![wanted], &ids);
        self.commit(edit, cancel)
    }
}
