//! The one question behind a screen's why and repairs: how does this value stand, and what would
//! change that? A script asks for the reason and the repairs apart, and pays only for what it asks.

use crate::base::CancelToken;
use crate::configurator::{Choice, Claim, Decision, Explanation};
use crate::document::answer::Answer;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Offer, Reply, TreeReply, Verdict};
use crate::document::request::{Detail, Operation, Question, Request};
use crate::document::state::Document;
use crate::model::{ValueType, VarId};

impl Document {
    /// As [`Document::perform`], but a reason comes with its repairs, and repairs with their reason.
    pub(crate) fn perform_in_full(
        &mut self,
        request: &Request,
        cancel: &CancelToken,
    ) -> Result<Answer, Refusal> {
        if let Operation::Explain {
            question: Question::Value { var, value },
            detail,
        } = request.operation
            && self.is_current(request)
            && self.reasoner.clash().is_none()
        {
            let asked = self.other_position(var, value, cancel)?;
            let reply = match self.account(var, asked, cancel)? {
                Some(account) => Reply::Tree(TreeReply::Account(account)),
                None => Reply::Verdict(self.inquire(var, value, detail, cancel)?),
            };
            return Ok(Answer {
                reply,
                model: self.model().clone(),
                notices: Vec::new(),
            });
        }

        match self.perform(request, cancel).map_err(Refusal::into_cause) {
            Ok(mut answer) => {
                if let Reply::Repairs(offer) = &answer.reply
                    && let Choice::Set(var, value) = offer.wanted.choice
                {
                    let verdict = self.reason_for(offer.clone(), var, value, cancel)?;
                    answer.reply = Reply::Verdict(verdict);
                }
                Ok(answer)
            }
            Err(Cause::Conflict(mut conflict)) => {
                if let Operation::Set { var, value } = request.operation
                    && self.reasoner.clash().is_none()
                {
                    conflict.offer = Some(self.offer_instead(var, value, cancel)?);
                }
                Err(Cause::Conflict(conflict).into())
            }
            Err(cause) => Err(cause.into()),
        }
    }

    /// An account of a tree's switch tells of its present value anyway. So one who asks about that
    /// is also told what turning the switch would do, if it can be turned.
    fn other_position(
        &mut self,
        var: VarId,
        value: i64,
        cancel: &CancelToken,
    ) -> Result<i64, Refusal> {
        let model = self.model().clone();
        if !self.is_tree() || model.domain(var).is_open() || self.proposal(cancel)?[var] != value {
            return Ok(value);
        }

        let domains = self.reasoner.domains();
        let left = domains.values(&model, var).map(|id| model.value(id));
        let turned = left.filter(|&own| (own == 0) != (value == 0)).max();
        Ok(turned.unwrap_or(value))
    }

    /// Blames only decisions that the offer would give up, where they are enough.
    fn reason_for(
        &mut self,
        offer: Offer,
        var: VarId,
        value: i64,
        cancel: &CancelToken,
    ) -> Result<Verdict, Refusal> {
        let named = offer.named();
        if !named.is_empty() && !named.iter().any(|decision| decision.sets(var)) {
            let rules = [offer.wanted.rule.clone()];
            let explanation = self.reasoner.explain_conflict(named, &rules, cancel)?;
            if !explanation.decisions.is_empty() {
                return self.ruled_out(var, value, explanation, offer, Detail::Causes, cancel);
            }
        }
        self.inquire(var, value, Detail::Causes, cancel)
    }

    /// The repairs for a value, among the decisions that setting it would not replace.
    fn offer_instead(
        &mut self,
        var: VarId,
        value: i64,
        cancel: &CancelToken,
    ) -> Result<Offer, Refusal> {
        let wanted = Decision::set(self.next_id, var, value);
        let setting = self.reasoner.decisions().iter().filter(|own| own.sets(var));
        let replaced = Vec::from_iter(setting.map(|decision| decision.id));
        self.offer_repairs_replacing(wanted, &replaced, cancel)
    }

    fn not_setting(&self, var: VarId) -> Vec<Decision> {
        let mut others = self.reasoner.decisions().to_vec();
        others.retain(|decision| !decision.sets(var));
        others
    }

    fn inquire(
        &mut self,
        var: VarId,
        value: i64,
        detail: Detail,
        cancel: &CancelToken,
    ) -> Result<Verdict, Refusal> {
        let model = self.model().clone();
        let domains = self.reasoner.domains();
        if domains.only_value(&model, var) == Some(value) {
            return self.inquire_forced(var, value, detail, cancel);
        }

        let wanted = Decision::set(self.next_id, var, value);
        let id = model.value_id(var, value);
        if !id.is_some_and(|id| domains.present.contains(id))
            && let Some((explanation, offer)) = self.obstacle(&wanted, var, value, cancel)?
        {
            return self.ruled_out(var, value, explanation, offer, detail, cancel);
        }

        // A weaker level leaves values that are in no solution.
        if !self.reasoner.level.is_global() {
            self.refuse_want_of_solutions(cancel)?;
            let decisions = self.reasoner.decisions().to_vec();
            let advisor = self.reasoner.advisor();
            let rules = [wanted.rule.clone()];
            if let Some(explanation) = advisor.explain(&decisions, &rules, cancel)? {
                let repairs = advisor.repairs(&decisions, &rules, cancel)?;
                let offer = Offer::new(wanted, repairs, decisions);
                return self.ruled_out(var, value, explanation, offer, detail, cancel);
            }
        }

        let shows_proposal = self.has_proposal() && model.grid.is_none();
        if !shows_proposal || self.proposal(cancel)?[var] != value {
            return Ok(Verdict::Viable { var, value });
        }
        let departure = self.departures(|other| other == var, cancel)?.pop();
        Ok(Verdict::Proposed {
            var,
            value,
            departure,
        })
    }

    fn inquire_forced(
        &mut self,
        var: VarId,
        value: i64,
        detail: Detail,
        cancel: &CancelToken,
    ) -> Result<Verdict, Refusal> {
        let why = self.why(Question::Value { var, value }, detail, cancel)?;
        let is_chosen = self.reasoner.decisions().iter().any(|own| own.sets(var));

        let mut offer = None;
        let domain = self.model().domain(var);
        let is_switch = domain.kind == ValueType::Bool || self.is_tree() && !domain.is_open();
        if is_switch && !is_chosen {
            let opposite = Decision::set(self.next_id, var, i64::from(value == 0));
            offer = Some(self.offer_repairs(opposite, cancel)?);
        }
        let why = Box::new(why);
        Ok(Verdict::Explained { why, offer })
    }

    /// What keeps a value out under the level. A decision that sets the variable would be replaced,
    /// so it is blamed only if nothing else is in the way.
    fn obstacle(
        &mut self,
        wanted: &Decision,
        var: VarId,
        value: i64,
        cancel: &CancelToken,
    ) -> Result<Option<(Explanation, Offer)>, Refusal> {
        let others = self.not_setting(var);
        if others.len() < self.reasoner.decisions().len() {
            let offer = self.offer_instead(var, value, cancel)?;
            if !offer.repairs.lists.iter().any(Vec::is_empty) {
                let rules = [wanted.rule.clone()];
                let explanation = self.reasoner.explain_conflict(&others, &rules, cancel)?;
                return Ok(Some((explanation, offer)));
            }
        }

        let Some(explanation) = self.reasoner.why_not(var, &[(value, value)], cancel)? else {
            return Ok(None);
        };
        let offer = self.offer_repairs(wanted.clone(), cancel)?;
        Ok(Some((explanation, offer)))
    }

    fn ruled_out(
        &mut self,
        var: VarId,
        value: i64,
        explanation: Explanation,
        offer: Offer,
        detail: Detail,
        cancel: &CancelToken,
    ) -> Result<Verdict, Refusal> {
        let why = self.unfolded(Claim::Removed { var, value }, explanation, detail, cancel)?;
        self.offer = Some(offer.clone());
        Ok(Verdict::Explained {
            why: Box::new(why),
            offer: Some(offer),
        })
    }
}
