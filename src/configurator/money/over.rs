//! How far a budget would have to give for something to be had.

use std::sync::Arc;

use super::bound::may_be_bound;
use super::measure::Measure;
use crate::base::{CancelToken, Stopped};
use crate::configurator::advisor::Advisor;
use crate::configurator::claim::Claim;
use crate::configurator::decision::{Decision, DecisionId};
use crate::model::{Constraint, Decimal};

/// What a budget stands in the way of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Asked {
    /// A value or a rule, under the budget that stands.
    Something,
    /// The budget itself, which nothing meets.
    Budget,
}

/// With the budget at `needed`, and every other decision kept, what was asked can be had.
#[derive(Clone, Debug)]
pub struct OverBudget {
    pub total: Arc<Measure>,
    pub asked: Asked,
    pub budget: Decimal,
    /// The best total that there is.
    pub needed: Decimal,
    /// The decisions that state the budget.
    pub decisions: Vec<DecisionId>,
}

impl OverBudget {
    /// It is positive.
    pub fn excess(&self) -> Decimal {
        let difference = self.needed.minus(self.budget);
        Decimal {
            units: difference.units.abs(),
            ..difference
        }
    }
}

impl Advisor {
    /// `None` unless a budget is among the `suspects` or the `supposed`, and nothing else rules the
    /// latter out. `known` is a bound that some total has without any decision on it.
    pub fn over_budget(
        &self,
        decisions: &[Decision],
        suspects: &[Decision],
        supposed: &[Arc<Constraint>],
        known: Option<Claim>,
        cancel: &CancelToken,
    ) -> Result<Option<OverBudget>, Stopped> {
        let model = self.book.model();
        let mut involved = suspects.iter().map(|own| &own.rule).chain(supposed);
        if !involved.any(|rule| may_be_bound(model, &rule.expr)) {
            return Ok(None);
        }
        let Some(total) = Measure::total(model) else {
            return Ok(None);
        };

        let side = total.budget_side();
        let standing = total.budget(model, decisions);
        let stated = standing.as_ref().map_or(&[][..], |own| &own.decisions);
        let mut others = decisions.to_vec();
        others.retain(|decision| !stated.contains(&decision.id));

        let mut wanted_budget = None;
        for rule in supposed {
            match total.limit_in(model, &rule.expr, side) {
                Some(amount) => wanted_budget = Some(amount),
                None => others.push(Decision::soft(DecisionId::UNNUMBERED, rule)),
            }
        }

        // A question about the total's own values is one of which sums there are.
        let is_on_total = |rule: &Constraint| total.var.is_some_and(|var| rule.scope == [var]);
        let is_blamed = suspects.iter().any(|own| stated.contains(&own.id))
            && !supposed.iter().any(|rule| is_on_total(rule));
        let (asked, budget) = match (wanted_budget, &standing) {
            (Some(amount), _) => (Asked::Budget, amount),
            (None, Some(bound)) if is_blamed => (Asked::Something, bound.amount),
            _ => return Ok(None),
        };

        let best = match known {
            Some(Claim::NotBelow { var, bound } | Claim::NotAbove { var, bound })
                if total.var == Some(var) && !others.iter().any(|own| is_on_total(&own.rule)) =>
            {
                Some(bound)
            }
            _ => {
                let found = self.complete(&others, Some(&total.objective), cancel)?;
                // A search that is stopped gives its best so far, which is not the least.
                cancel.check()?;
                found.and_then(|found| found.cost)
            }
        };

        let needed = best.map(|value| total.amount(value));
        let Some(needed) = needed.filter(|&needed| !side.allows(budget, needed)) else {
            return Ok(None);
        };
        Ok(Some(OverBudget {
            total: Arc::new(total),
            asked,
            budget,
            needed,
            decisions: stated.to_vec(),
        }))
    }
}
