//! Questions about whole solutions, answered from a catalogue's live rows. Each gives `None` if the
//! model is no catalogue, or the catalogue declines, and the caller then searches.

use std::sync::Arc;

use super::decision::{Decision, rules_of};
use crate::base::{CancelToken, Stopped};
use crate::engine::catalogue::{Catalogue, Selected};
use crate::engine::count::Tally;
use crate::engine::nearest::Ranking;
use crate::engine::{Budget, Problem};
use crate::model::{Constraint, Objective, Solution, ValueId};

/// A catalogue under some decisions.
pub struct Shortlist {
    catalogue: Catalogue,
    decided: Vec<Arc<Constraint>>,
}

/// A solution, with the value of the objective if there is one.
pub struct Pick {
    pub solution: Solution,
    pub cost: Option<i64>,
}

impl Shortlist {
    pub fn of(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        decisions: &[Decision],
    ) -> Option<Self> {
        Some(Shortlist {
            catalogue: Catalogue::of(problem, rules)?,
            decided: rules_of(decisions),
        })
    }

    pub fn count(&self, budget: Budget) -> Result<Option<Tally>, Stopped> {
        Ok(match self.catalogue.select(&self.decided, budget.cancel)? {
            Selected::Solutions(selection) => Some(selection.count(budget)?),
            Selected::Nothing => Some(Tally {
                exact: true,
                shares: vec![0.0; self.catalogue.model().value_count()].into(),
                ..Tally::default()
            }),
            Selected::Declined => None,
        })
    }

    /// The best solution, or with no objective the one nearest to the defaults.
    pub fn complete(
        &self,
        objective: Option<&Objective>,
        cancel: &CancelToken,
    ) -> Result<Selected<Pick>, Stopped> {
        let Some(objective) = objective else {
            let selected = self.catalogue.select(&self.decided, cancel)?;
            return Ok(selected.map(|selection| Pick {
                solution: selection.by_defaults(),
                cost: None,
            }));
        };

        let priced = self.catalogue.costs(&self.decided, objective, cancel)?;
        Ok(priced.map(|costs| Pick {
            cost: Some(costs.best()),
            solution: costs.optima().by_defaults(),
        }))
    }

    /// The nearest solution, or with an objective the nearest of the best.
    pub fn nearest(
        &self,
        ranking: &Ranking,
        objective: Option<&Objective>,
        cancel: &CancelToken,
    ) -> Result<Selected<Solution>, Stopped> {
        let selected = match objective {
            Some(objective) => {
                let priced = self.catalogue.costs(&self.decided, objective, cancel)?;
                priced.map(|costs| costs.optima())
            }
            None => self.catalogue.select(&self.decided, cancel)?,
        };
        Ok(selected.map(|selection| selection.nearest(ranking)))
    }

    pub fn varied(
        &self,
        count: usize,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<Solution>>, Stopped> {
        Ok(match self.catalogue.select(&self.decided, cancel)? {
            Selected::Solutions(selection) => Some(selection.varied(count, cancel)?),
            Selected::Nothing => Some(Vec::new()),
            Selected::Declined => None,
        })
    }

    /// Tells `found` the best cost of a solution with each of `values`. Returns false if it declines.
    pub fn best_with(
        &self,
        objective: &Objective,
        values: &[ValueId],
        cancel: &CancelToken,
        found: &mut impl FnMut(ValueId, i64),
    ) -> Result<bool, Stopped> {
        let costs = match self.catalogue.costs(&self.decided, objective, cancel)? {
            Selected::Solutions(costs) => costs,
            Selected::Nothing => return Ok(true),
            Selected::Declined => return Ok(false),
        };

        let model = self.catalogue.model();
        for own in values.chunk_by(|&a, &b| model.owner(a) == model.owner(b)) {
            cancel.check()?;
            let by_position = costs.best_by_value(model.owner(own[0]));
            for &value in own {
                if let Some(cost) = by_position[model.position(value)] {
                    found(value, cost);
                }
            }
        }
        Ok(true)
    }
}
