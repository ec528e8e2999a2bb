//! The operations that make and take back decisions, and that switch rules.

use std::sync::Arc;

use crate::base::CancelToken;
use crate::configurator::{Choice, Claim, Decision, DecisionId};
use crate::document::edit::Edit;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Conflict, Label, Refused, Reply, Switch};
use crate::document::snapshot::rule_states;
use crate::document::state::Document;
use crate::model::{RuleId, VarId};

impl Document {
    pub(in crate::document) fn decide(
        &mut self,
        decision: Decision,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        if let Choice::Set(var, value) = decision.choice {
            self.refuse_unknown_value(var, value)?;
        }
        if let Choice::Exclude(var, values) | Choice::Keep(var, values) = &decision.choice {
            self.refuse_removed_values(*var, values, cancel)?;
        }

        self.refuse_rule_on_text(&decision)?;

        let label = Label::Decide(decision.clone());
        let edit = self.adding(label, vec![decision.clone()], &[]);
        match self.commit(edit, cancel).map_err(Refusal::into_cause) {
            Ok(reply) => Ok(reply),
            Err(Cause::Conflict(mut conflict)) => {
                self.add_ways_out(&mut conflict, decision, cancel)?;
                Err(Cause::Conflict(conflict).into())
            }
            Err(cause) => Err(cause.into()),
        }
    }

    /// A ranged variable's holes and ends pass here. They are refused with the values near them.
    fn refuse_unknown_value(&self, var: VarId, value: i64) -> Result<(), Cause> {
        let model = self.model().clone();
        let domain = model.domain(var);
        if domain.is_ranged() || domain.contains(value) {
            return Ok(());
        }
        let word = model.show(var, value).into();
        Err(Cause::UnknownValue { model, var, word })
    }

    /// The solver knows a Kconfig tree's numbers and texts only by samples, which a rule of the user's
    /// could split.
    fn refuse_rule_on_text(&self, decision: &Decision) -> Result<(), Cause> {
        let model = self.model().clone();
        let mut scope = decision.rule.scope.iter().copied();
        match scope.find(|&var| model.domain(var).is_open() && !decision.sets(var)) {
            Some(var) => Err(Cause::OnlyBySet { model, var }),
            None => Ok(()),
        }
    }

    fn refuse_removed_values(
        &mut self,
        var: VarId,
        values: &[i64],
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let model = self.model().clone();
        let domains = self.reasoner.domains();
        for &value in values {
            let id = model.value_id(var, value);
            if id.is_some_and(|id| !domains.present.contains(id)) {
                let explanation = self.reasoner.why_not(var, &[(value, value)], cancel)?;
                let refused = Refused::RemovedValue { var, value };
                return Err(Conflict::new(&model, refused, explanation.unwrap_or_default()).into());
            }
        }
        Ok(())
    }

    /// Adds what could be given up for a rule, or had instead of a ranged variable's value.
    fn add_ways_out(
        &mut self,
        conflict: &mut Conflict,
        wanted: Decision,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        self.offer_raise(
            conflict.explanation.over_budget.as_ref(),
            Some(wanted.clone()),
        );
        self.narrow_chain(&mut conflict.explanation, Some(&wanted), cancel)?;

        match wanted.choice {
            Choice::Set(var, value) if self.model().domain(var).is_ranged() => {
                let mut others = self.reasoner.decisions().to_vec();
                others.retain(|decision| !decision.sets(var));
                conflict.nearest = Some(self.reasoner.nearest(&others, var, value, cancel)?);
            }
            Choice::Set(var, value) => {
                conflict.circumstance = self.circumstance(Claim::Removed { var, value }, cancel)?;
            }
            Choice::Post(_) => conflict.offer = Some(self.offer_repairs(wanted, cancel)?),
            _ => {}
        }
        Ok(())
    }

    fn standing(&self, id: DecisionId) -> Result<Decision, Cause> {
        let mut decisions = self.reasoner.decisions().iter();
        let decision = decisions.find(|decision| decision.id == id);
        decision.cloned().ok_or(Cause::UnknownDecision(id))
    }

    pub(in crate::document) fn retract(
        &mut self,
        ids: &[DecisionId],
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let decisions = ids.iter().map(|&id| self.standing(id));
        let mut edit = Edit::new(Label::Retract(decisions.collect::<Result<_, _>>()?));
        edit.retract = ids.to_vec();
        self.commit(edit, cancel)
    }

    pub(in crate::document) fn prioritise(
        &mut self,
        id: DecisionId,
        priority: i64,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let decision = self.standing(id)?;
        let mut reranked = decision.clone();
        reranked.priority = priority;

        let mut edit = Edit::new(Label::Prioritise { decision, priority });
        edit.retract = vec![id];
        edit.add = vec![reranked];
        self.commit(edit, cancel)
    }

    /// A soft rule is switched as a decision is made or retracted. A hard one changes the model.
    pub(in crate::document) fn switch_rule(
        &mut self,
        id: RuleId,
        to: Switch,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        if self.model().kconfig().is_some() {
            return Err(Cause::TreeRulesStay.into());
        }

        let decisions = self.reasoner.decisions();
        let rule = self.model().constraints[id].clone();
        let in_force = rule_states(self.model(), decisions, &self.off)[id];
        if in_force == (to == Switch::On) {
            return Err(Cause::SwitchedAlready { rule, to }.into());
        }

        let label = Label::SwitchRule {
            rule: rule.clone(),
            to,
        };
        let edit = match to {
            Switch::On if rule.soft => self.adding(
                label,
                vec![Decision::soft(DecisionId::UNNUMBERED, &rule)],
                &[],
            ),
            Switch::Off if rule.soft => {
                let for_it = decisions.iter().filter(|own| Arc::ptr_eq(&own.rule, &rule));
                let mut edit = Edit::new(label);
                edit.retract = for_it.map(|decision| decision.id).collect();
                edit
            }
            _ => {
                let mut off = self.off.clone();
                off.retain(|name| *name != rule.name);
                if to == Switch::Off {
                    off.push(rule.name.clone());
                }
                let mut edit = Edit::new(label);
                edit.replacement = Some(self.switching_off(off));
                edit
            }
        };
        self.commit(edit, cancel)
    }
}
