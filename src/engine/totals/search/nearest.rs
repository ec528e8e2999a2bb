//! The solution within limits that a [`Ranking`] puts first.

use std::sync::Arc;

use super::optimum::{Search, best_solution};
use super::part::Part;
use super::preferences::granting;
use crate::base::{CancelToken, Stopped};
use crate::engine::nearest::{Cost, Leaf, Ranking, best_leaves};
use crate::engine::totals::sum::{LARGEST_SUM, Limit, Sum};
use crate::engine::tuning::{CHEAPEST_OF_NEAREST, MOST_TIED_VARIABLES};
use crate::model::domain::ranges_contain;
use crate::model::{Model, ValueId};

/// What is made least, and in which order.
pub enum Preference {
    Changes,
    ChangesThen(Sum),
    ChangesAfter(Sum),
}

/// `model` may have further values after those that the ranking knows.
pub fn nearest(
    model: &Model,
    part: Part,
    limits: &[Limit],
    ranking: &Ranking,
    preference: &Preference,
    cancel: &CancelToken,
) -> Result<Option<Vec<ValueId>>, Stopped> {
    let mut weights = ranking.changes.clone();
    weights.resize(model.value_count(), 0);
    let changes = Sum {
        weights: Arc::new(weights),
        constant: 0,
    };
    let (first, second) = match preference {
        Preference::Changes => (&changes, None),
        Preference::ChangesThen(total) => (&changes, Some(total)),
        Preference::ChangesAfter(total) => (total, Some(&changes)),
    };

    // The best of all is also the best within the limits, if it keeps them.
    let leaves = best_leaves(&part.circuit, |leaf| {
        let value = part.value(leaf);
        Some(Leaf {
            cost: Cost {
                first: first.weights[value],
                second: second.map_or(0, |sum| sum.weights[value]),
            },
            blemish: ranking.blemishes.get(value).copied().flatten(),
        })
    });
    let best = leaves.map(|leaves| part.solution(&leaves));
    let keeps_limits = |values: &Vec<ValueId>| {
        let keeps = |limit: &Limit| ranges_contain(&limit.allowed, limit.sum.over(values));
        limits.iter().all(keeps)
    };
    if best.as_ref().is_none_or(keeps_limits) {
        return Ok(best);
    }

    if span(&part, first) > LARGEST_SUM {
        return granting(part, limits, &ranking.order, cancel);
    }
    let Some(mut best) = best_solution(part.clone(), limits, Some(first), cancel)? else {
        return Ok(None);
    };
    let mut limits = limits.to_vec();
    limits.push(Limit::at_most(first, first.over(&best)));

    if let Some(second) = second.filter(|sum| span(&part, sum) <= LARGEST_SUM) {
        let mut search = Search::new(&limits, Some(second), cancel);
        search.run(part.clone(), CHEAPEST_OF_NEAREST)?;
        best = search.best.unwrap_or(best);
        limits.push(Limit::at_most(second, second.over(&best)));
    }

    if part.variables().len() > MOST_TIED_VARIABLES {
        return Ok(Some(best));
    }
    granting(part, &limits, &ranking.order, cancel)
}

/// No two solutions of the part differ by more in this sum.
fn span(part: &Part, sum: &Sum) -> i64 {
    let weights = part.values().map(|value| sum.weights[value].abs());
    weights.fold(0, i64::saturating_add)
}
