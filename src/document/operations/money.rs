//! The operations on money: the budget and other bounds, raising it, and the price list.

use crate::base::CancelToken;
use crate::configurator::{Asked, Choice, Decision, DecisionId};
use crate::configurator::{Measure, OverBudget, PriceList, Side};
use crate::document::prices;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Label, Notice, Reply};
use crate::document::reply::{RaiseOffer, ShoppingFault, ShoppingReply};
use crate::document::state::Document;
use crate::model::{Decimal, VarId};

impl Document {
    pub(super) fn show_budget(&mut self, cancel: &CancelToken) -> Result<Reply, Refusal> {
        let total = prices::total(self.model())?;
        let proposal = self.proposal(cancel)?;
        let budget = total.budget(self.model(), self.reasoner.decisions());
        Ok(Reply::Shopping(ShoppingReply::Budget {
            amount: total.of(self.model(), &proposal),
            budget: budget.map(|bound| bound.amount),
            total,
        }))
    }

    pub(super) fn set_budget(
        &mut self,
        typed: Option<&str>,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let total = prices::total(self.model())?;
        let old = total.budget(self.model(), self.reasoner.decisions());
        let old = old.map_or(Vec::new(), |bound| bound.decisions);

        match typed {
            Some(typed) => {
                let amount = self.read_amount(&total, typed)?;
                let budget = total.limit(self.model(), total.budget_side(), amount)?;
                self.replace_bounds(vec![budget], &old, cancel)
            }
            None if old.is_empty() => Err(Cause::from(ShoppingFault::NoBudget).into()),
            None => self.retract(&old, cancel),
        }
    }

    pub(super) fn set_range(
        &mut self,
        var: VarId,
        least: Option<&str>,
        greatest: Option<&str>,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let model = self.model().clone();
        let measure = Measure::of_var(&model, var)?;
        let mut read = |typed: Option<&str>| {
            let amount = typed.map(|typed| self.read_amount(&measure, typed));
            amount.transpose()
        };
        let (least, greatest) = (read(least)?, read(greatest)?);
        if let (Some(least), Some(greatest)) = (least, greatest)
            && least.rank() > greatest.rank()
        {
            return Err(Cause::from(ShoppingFault::EmptyRange).into());
        }

        let (mut added, mut replaced) = (Vec::new(), Vec::new());
        for (side, amount) in [(Side::AtLeast, least), (Side::AtMost, greatest)] {
            let old = measure.bound(&model, self.reasoner.decisions(), side);
            if old.as_ref().map(|old| old.amount.rank()) == amount.map(Decimal::rank) {
                continue;
            }
            if let Some(old) = old {
                replaced.extend(old.decisions);
            }
            if let Some(amount) = amount {
                added.push(measure.limit(&model, side, amount)?);
            }
        }

        match (added.is_empty(), replaced.is_empty()) {
            (true, true) => Err(Cause::from(ShoppingFault::SameRange(measure.name)).into()),
            (true, false) => self.retract(&replaced, cancel),
            (false, _) => self.replace_bounds(added, &replaced, cancel),
        }
    }

    fn read_amount(&mut self, measure: &Measure, typed: &str) -> Result<Decimal, Refusal> {
        let amount = measure.read(typed)?;
        if amount.is_guessed {
            self.remark(&Notice::PointAsThousands {
                typed: typed.trim().into(),
                number: amount.number,
            });
        }
        if amount.has_lost_unit {
            self.remark(&Notice::UnitLeftOut {
                typed: typed.trim().into(),
                number: amount.number,
                unit: measure.unit.clone(),
            });
        }
        Ok(amount.number)
    }

    /// One step. A single bound that cannot be had is refused with the ways out.
    fn replace_bounds(
        &mut self,
        added: Vec<Decision>,
        replaced: &[DecisionId],
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let edit = self.adding(Label::deciding(&added), added, replaced);
        let only = match &edit.add[..] {
            [only] => Some(only.clone()),
            _ => None,
        };

        match (self.commit(edit, cancel).map_err(Refusal::into_cause), only) {
            (Err(Cause::Conflict(mut conflict)), Some(wanted)) => {
                conflict.offer = Some(self.offer_repairs_replacing(wanted, replaced, cancel)?);
                Err(Cause::Conflict(conflict).into())
            }
            (outcome, _) => Ok(outcome?),
        }
    }

    /// Keeps a higher budget on offer, in place of any earlier one.
    pub(super) fn offer_raise(&mut self, over: Option<&OverBudget>, wanted: Option<Decision>) {
        self.raise = over.map(|over| RaiseOffer {
            over: over.clone(),
            wanted: wanted.filter(|_| over.asked == Asked::Something),
        });
    }

    /// How far the budget must give for a decision, which takes the place of a `set` as it would.
    pub(super) fn over_budget_for(
        &mut self,
        wanted: &Decision,
        standing: &[Decision],
        cancel: &CancelToken,
    ) -> Result<Option<OverBudget>, Refusal> {
        let mut others = standing.to_vec();
        if let Choice::Set(var, _) = wanted.choice {
            others.retain(|decision| !decision.sets(var));
        }
        let supposed = std::slice::from_ref(&wanted.rule);
        let advisor = self.reasoner.advisor();
        Ok(advisor.over_budget(&others, &others, supposed, None, cancel)?)
    }

    pub(super) fn raise_for(
        &mut self,
        wanted: Decision,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let standing = self.reasoner.decisions().to_vec();
        let over = self.over_budget_for(&wanted, &standing, cancel)?;
        let offer = over.map(|over| RaiseOffer {
            over,
            wanted: Some(wanted),
        });
        self.take_raise(offer, cancel)
    }

    pub(super) fn take_raise(
        &mut self,
        offer: Option<RaiseOffer>,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let RaiseOffer { over, wanted } = offer.ok_or(Cause::from(ShoppingFault::NoRaise))?;
        let (model, total) = (self.model(), &over.total);
        let old = total.budget(model, self.reasoner.decisions());
        let old = old.map_or(Vec::new(), |bound| bound.decisions);

        let mut added = vec![total.limit(model, total.budget_side(), over.needed)?];
        added.extend(wanted);
        let edit = self.adding(Label::deciding(&added), added, &old);
        let last = edit.add.last().map(|decision| decision.id);

        let mut reply = self.commit(edit, cancel)?;
        if let Reply::Changed(change) = &mut reply {
            change.id = last;
        }
        Ok(reply)
    }

    pub(super) fn price_list(&mut self, cancel: &CancelToken) -> Result<PriceList, Refusal> {
        let total = prices::total(self.model())?;
        let proposal = self.proposal(cancel)?;
        let reasoner = &self.reasoner;
        Ok(prices::list(
            &reasoner.book,
            total,
            reasoner.decisions(),
            proposal,
        )?)
    }
}
