//! The least total with each value, within the limits.

use super::least::Least;
use super::node::Node;
use super::optimum::best_solution;
use super::part::Part;
use crate::base::{CancelToken, Stopped};
use crate::engine::totals::sum::{Limit, Sum};
use crate::model::ValueId;

/// `found` hears of each of the values that is in a solution. A pass gives the least total with
/// every value at once, and only those whose solution breaks a limit are searched for.
pub fn least_with_each(
    part: Part,
    limits: &[Limit],
    objective: &Sum,
    values: &[ValueId],
    cancel: &CancelToken,
    mut found: impl FnMut(ValueId, i64),
) -> Result<(), Stopped> {
    let Some(node) = Node::new(part, limits, None, &mut 0) else {
        return Ok(());
    };
    let part = &node.part;
    let Some(best) = best_solution(part.clone(), limits, Some(objective), cancel)? else {
        return Ok(());
    };

    let least = Least::new(part, part.weights(objective));
    let least_total = objective.over(part.fixed()) + least.total();
    let excesses = least.excesses(part);
    let is_within_limits = node.accepts_cheapest(&least);

    for &value in values {
        if best.binary_search(&value).is_ok() {
            found(value, objective.over(&best));
            continue;
        }
        let Some(leaf) = part.leaf_of(value) else {
            continue;
        };
        if is_within_limits[leaf] {
            found(value, least_total + excesses[leaf]);
        } else if let Some(holding) = part.holding(&[leaf])
            && let Some(own) = best_solution(holding, limits, Some(objective), cancel)?
        {
            found(value, objective.over(&own));
        }
    }
    Ok(())
}
