//! The operations that a Kconfig tree answers in its own terms.

use std::sync::Arc;

use crate::base::CancelToken;
use crate::configurator::account::{Fallback, Origin, Reading, Shift, credit, shifts};
use crate::configurator::{Claim, Decision};
use crate::document::refusal::Refusal;
use crate::document::reply::{
    Account, Cause, Circumstance, Conflict, Label, OfferedWay, Refused, Reply, TreeReply, Ways,
};
use crate::document::state::Document;
use crate::model::kconfig::Span;
use crate::model::{Solution, VarId};

impl Document {
    pub(in crate::document) fn is_tree(&self) -> bool {
        self.model().kconfig().is_some()
    }

    /// The decisions that taking a value would leave standing.
    pub(super) fn kept_with(&self, var: VarId, value: i64) -> Vec<Decision> {
        let mut kept = self.reasoner.decisions().to_vec();
        kept.retain(|decision| !decision.yields_to(self.model(), var, value));
        kept
    }

    pub(super) fn shifts_between(
        &self,
        sides: [&Solution; 2],
        subject: Option<VarId>,
    ) -> Vec<Shift> {
        shifts(self.model(), self.aim.start.as_deref(), sides, subject)
    }

    /// Finds the ways to have a value, and keeps them on offer.
    pub(in crate::document) fn offer_ways(
        &mut self,
        var: VarId,
        value: i64,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        if !self.is_tree() {
            return Err(Cause::OnlyForTrees("ways").into());
        }

        let current = self.proposal(cancel)?;
        let wanted = Decision::set(self.next_id, var, value);
        let kept = self.kept_with(var, value);
        let found = self
            .reasoner
            .advisor()
            .ways(&self.aim, &kept, &wanted, cancel)?;
        if found.is_empty() {
            let rules = [wanted.rule.clone()];
            let explanation = self.reasoner.advisor().explain(&kept, &rules, cancel)?;
            let mut explanation = explanation.unwrap_or_default();
            self.narrow_chain(&mut explanation, Some(&wanted), cancel)?;
            let refused = Refused::NewDecisions(Label::Decide(wanted));
            return Err(Conflict::new(self.model(), refused, explanation).into());
        }

        let mut list = Vec::new();
        for way in found {
            list.push(OfferedWay {
                shifts: self.shifts_between([&current, &way.proposal], Some(var)),
                // The first is the proposal's own, so its prompts stay free to give way.
                lines: if list.is_empty() {
                    Vec::new()
                } else {
                    way.lines
                },
            });
        }
        let ways = Ways { var, value, list };
        self.ways = Some(ways.clone());
        Ok(Reply::Tree(TreeReply::Ways(ways)))
    }

    pub(in crate::document) fn take_way(
        &mut self,
        number: usize,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        if !self.is_tree() {
            return Err(Cause::OnlyForTrees("way").into());
        }
        let Ways { var, value, list } = self.ways.clone().ok_or(Cause::NoWays)?;
        let way = list.get(number.wrapping_sub(1));
        let way = way.ok_or(Cause::UnknownWay(number))?;
        if way.lines.is_empty() {
            return self.take(var, value, cancel);
        }

        let lines = way.lines.iter().copied().chain([(var, value)]);
        let made =
            Vec::from_iter(lines.map(|(var, value)| Decision::set(self.next_id, var, value)));
        let standing = self.reasoner.decisions().iter();
        let yielding = standing.filter(|old| old.yields_to(self.model(), var, value));
        let given_up = Vec::from_iter(yielding.map(|old| old.id));

        let edit = self.adding(Label::deciding(&made), made, &given_up);
        self.commit(edit, cancel)
    }

    pub(in crate::document) fn diff_on_tree(
        &mut self,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let current = self.proposal(cancel)?;
        let snapshot = self.snapshot();
        let at_start = |var| snapshot.start_value(var).unwrap_or(current[var]);
        let start = Solution::from_iter(self.model().vars().map(at_start));

        let mut shifts = self.shifts_between([&start, &current], None);
        credit(&mut shifts, &snapshot.decisions);
        Ok(Reply::Tree(TreeReply::Differences(shifts)))
    }

    pub(in crate::document) fn describe_symbol(
        &mut self,
        var: VarId,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let current = self.proposal(cancel)?;
        let evaluation = self.model().evaluation(|var| Some(current[var]));
        let evaluation = Arc::new(evaluation.ok_or(Cause::OnlyForTrees("this"))?);
        Ok(Reply::Tree(TreeReply::Description { var, evaluation }))
    }

    /// Whether a prompt takes numbers or texts that have no sample of their own.
    pub(crate) fn has_unlisted_values(&self) -> bool {
        let stands_for_many = |span| match span {
            Span::Itself => false,
            Span::Numbers { low, high } => low < high,
            Span::OtherTexts => true,
        };
        let mut samples = self
            .model()
            .kconfig()
            .into_iter()
            .flat_map(|own| own.samples.values());
        samples.any(|own| own.list.iter().any(|sample| stands_for_many(sample.span)))
    }

    /// `None` unless the model is a tree's, and the proposal has something to add.
    pub(super) fn circumstance(
        &mut self,
        claim: Claim,
        cancel: &CancelToken,
    ) -> Result<Option<Circumstance>, Refusal> {
        let (model, var) = (self.model().clone(), claim.var());
        let Some(kconfig) = model.kconfig() else {
            return Ok(None);
        };
        let symbol = kconfig.symbols[var];
        let is_kept_on = matches!(
            claim,
            Claim::Removed { value: 0, .. } | Claim::Forced { value: 1.., .. }
        );
        let may_be_selected = is_kept_on && kconfig.selected_by(symbol).len() > 1;
        if kconfig.is_switch(symbol) && !may_be_selected {
            return Ok(None);
        }

        let current = self.settle_proposal(cancel)?;
        let Some(evaluation) = current.and_then(|own| model.evaluation(|var| Some(own[var])))
        else {
            return Ok(None);
        };
        if let Some(Origin::Selected(links)) = Origin::imposed(&evaluation, symbol) {
            return Ok(Some(Circumstance::Selected { var, links }));
        }

        let ends = evaluation.range(symbol).map(|own| [&own.low, &own.high]);
        let varying = ends.filter(|ends| ends.iter().any(|end| kconfig.constant(end).is_none()));
        Ok(varying.map(|ends| Circumstance::Range {
            var,
            ends: ends.map(|end| evaluation.term(end).text.into()),
        }))
    }

    /// `None` unless the model is a tree's, and the value is neither ruled out nor forced.
    pub(in crate::document) fn account(
        &mut self,
        var: VarId,
        asked: i64,
        cancel: &CancelToken,
    ) -> Result<Option<Account>, Refusal> {
        let model = self.model().clone();
        if !self.is_tree() {
            return Ok(None);
        }

        // A number that is left with one sample may yet have many values.
        let domains = self.reasoner.domains();
        let id = model.value_id(var, asked);
        let is_forced = domains.only_value(&model, var).is_some() && !model.domain(var).is_open();
        if is_forced || !id.is_some_and(|id| domains.present.contains(id)) {
            return Ok(None);
        }

        let current = self.proposal(cancel)?;
        let mut shifts = Vec::new();
        if current[var] != asked {
            let mut decisions = self.kept_with(var, asked);
            decisions.push(Decision::set(self.next_id, var, asked));
            let advisor = self.reasoner.advisor();
            let Some(after) = advisor.propose(&self.aim, &decisions, cancel)? else {
                return Ok(None);
            };
            shifts = self.shifts_between([&current, &after], Some(var));
        }

        let mut fallback = None;
        let origin = if self.reasoner.decisions().iter().any(|own| own.sets(var)) {
            Origin::Chosen
        } else {
            let reading = Reading::of(&model, self.aim.start.as_deref(), &current);
            let Some(reading) = reading else {
                return Ok(None);
            };
            let symbol = reading.evaluation.kconfig.symbols[var];
            fallback = Fallback::of(&reading.evaluation, symbol).map(Box::new);
            reading.origin(symbol)
        };
        let origin = match origin {
            Origin::Prompt => self.mending_by(var).unwrap_or(origin),
            other => other,
        };

        let mut behind = None;
        if current[var] == asked && origin != Origin::Chosen {
            behind = self.decisions_behind(var, &current, cancel)?;
        }
        Ok(Some(Account {
            var,
            asked,
            current: current[var],
            origin,
            fallback,
            behind,
            shifts,
        }))
    }
}
