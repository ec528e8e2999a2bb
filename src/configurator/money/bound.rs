//! The posted rules that bound a measure. On the total, such a bound is the budget.

use std::cmp::Ordering;

use super::definition::Scaled;
use super::measure::Measure;
use crate::base::limits::MAGNITUDE;
use crate::configurator::decision::{Choice, Decision, DecisionId};
use crate::format::expression;
use crate::model::{Decimal, Expr, Model, Op};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    AtLeast,
    AtMost,
}

impl Side {
    /// Whether a bound at `limit` lets the amount pass.
    pub fn allows(self, limit: Decimal, amount: Decimal) -> bool {
        let barred = match self {
            Side::AtLeast => Ordering::Less,
            Side::AtMost => Ordering::Greater,
        };
        amount.rank().cmp(&limit.rank()) != barred
    }
}

/// All that bounds a measure on one side.
#[derive(Clone, Debug)]
pub struct Bound {
    /// That of the tightest.
    pub amount: Decimal,
    pub decisions: Vec<DecisionId>,
}

impl Measure {
    /// A total that is to be made great has a target to reach in place of a budget.
    pub fn budget_side(&self) -> Side {
        if self.objective.maximize {
            Side::AtLeast
        } else {
            Side::AtMost
        }
    }

    pub fn budget(&self, model: &Model, decisions: &[Decision]) -> Option<Bound> {
        self.bound(model, decisions, self.budget_side())
    }

    pub fn bound(&self, model: &Model, decisions: &[Decision], side: Side) -> Option<Bound> {
        let mut bound: Option<Bound> = None;
        for decision in decisions {
            if !matches!(decision.choice, Choice::Post(_)) {
                continue;
            }
            let Some(amount) = self.limit_in(model, &decision.rule.expr, side) else {
                continue;
            };

            let decisions = Vec::new();
            let bound = bound.get_or_insert(Bound { amount, decisions });
            bound.decisions.push(decision.id);
            if side.allows(bound.amount, amount) {
                bound.amount = amount;
            }
        }
        bound
    }

    /// The decision that bounds it at this amount. It is yet to be numbered.
    pub fn limit(&self, model: &Model, side: Side, amount: Decimal) -> Result<Decision, String> {
        let sign = match side {
            Side::AtLeast => ">=",
            Side::AtMost => "<=",
        };
        let text = format!("{} {sign} {}", self.text, amount.trimmed());
        let expr = expression::rule(model, &text)
            .map_err(|_| format!("{amount} has too many digits to bound {}", self.name))?;
        Ok(Decision::post(DecisionId::UNNUMBERED, &text, expr))
    }

    /// The last amount that a rule lets pass, if all that it does is to bound this on that side.
    pub(super) fn limit_in(&self, model: &Model, rule: &Expr, side: Side) -> Option<Decimal> {
        if self.is_real(model) {
            return self.limit_on_cells(rule, side);
        }

        let Expr::Call(op @ (Op::Le | Op::Lt), sides) = rule else {
            return None;
        };
        let (subject, constant) = match (side, &sides[..]) {
            (Side::AtMost, [subject, constant]) | (Side::AtLeast, [constant, subject]) => {
                (Scaled::of(subject), constant)
            }
            _ => return None,
        };
        if !constant.scope().is_empty() {
            return None;
        }
        let constant = i128::from(model.evaluate(constant, &|_| 0)?);

        let mut forms = [&self.objective].into_iter().chain(&self.synonym);
        let form = forms.find(|form| Scaled::of(&form.expr).core == subject.core)?;

        // The rule bounds the core at `above / below`. The core's values are whole.
        let scale = i128::from(subject.scale);
        let (above, below) = match (op, side) {
            (Op::Le, _) => (constant, scale),
            (_, Side::AtMost) => ((constant - 1).div_euclid(scale), 1),
            (_, Side::AtLeast) => (constant.div_euclid(scale) + 1, 1),
        };
        Some(Decimal::floor_of(
            above * i128::from(Scaled::of(&form.expr).scale),
            below * i128::from(form.denominator),
        ))
    }

    /// A bound on a real is a range of cells that is open at one end.
    fn limit_on_cells(&self, rule: &Expr, side: Side) -> Option<Decimal> {
        let Expr::In(subject, ranges) = rule else {
            return None;
        };
        if **subject != self.objective.expr {
            return None;
        }
        match (side, &ranges[..]) {
            (Side::AtMost, &[(low, high)]) if low == -MAGNITUDE => Some(self.amount(high)),
            (Side::AtLeast, &[(low, high)]) if high == MAGNITUDE => Some(self.amount(low)),
            _ => None,
        }
    }
}

/// Whether the rule has the form of a bound on anything, which is quicker to tell than on what.
pub(super) fn may_be_bound(model: &Model, rule: &Expr) -> bool {
    match rule {
        Expr::Call(op, _) => matches!(op, Op::Le | Op::Lt),
        Expr::In(subject, _) => model.is_real(subject),
        _ => false,
    }
}
