//! How a node that passes do not settle is narrowed: by one variable, or by half of them at once.

use std::cmp::Reverse;

use super::node::Node;
use super::part::Part;
use super::row::End;
use super::surrogate::Relaxation;
use crate::base::IdRange;
use crate::base::random::mix;
use crate::engine::count::Gate;

/// The share of each row's span that a variable's choice of value moves, added up.
fn influence(node: &Node, leaves: impl Iterator<Item = Gate> + Clone) -> f64 {
    let mut influence = 0.0;
    for side in node.rows.iter().map(|row| row.side(End::High)) {
        let weights = leaves.clone().map(|leaf| side.least.inside(leaf));
        let spread = weights.clone().max().unwrap_or(0) - weights.min().unwrap_or(0);
        influence += spread as f64 / (side.greatest - side.least.total() + 1) as f64;
    }
    influence
}

/// The leaves of the variable that has the most influence on the rows.
pub fn weightiest_variable(node: &Node) -> Option<IdRange<Gate>> {
    let variables = node.part.variables().iter();
    let rated = variables.map(|leaves| (influence(node, leaves.clone()), leaves));
    let (_, leaves) = rated.max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(leaves.clone())
}

/// The leaf to try first, and else to rule out. It is on the variable about which the relaxation's
/// solutions differ most.
pub fn branching_leaf(node: &Node, relaxation: Option<&Relaxation>) -> Option<Gate> {
    if let Some(mixture) = relaxation.map(Relaxation::mixture) {
        let taken = |var: usize| mixture.iter().map(move |column| column.leaves[var]);
        let rated = (0..node.part.variables().len()).map(|var| (influence(node, taken(var)), var));
        if let Some((difference, var)) = rated.max_by(|a, b| a.0.total_cmp(&b.0))
            && difference > 0.0
        {
            return Some(mixture[0].leaves[var]);
        }
    }
    Some(weightiest_variable(node)?.at(0))
}

/// The part with one in `ratio` of its variables held as the relaxation has them. Those go first whose
/// other values have the greatest reduced cost, which leaves the *core* of a knapsack (Balas and
/// Zemel, 1980). The seed breaks ties.
pub fn neighbourhood(
    part: &Part,
    relaxation: &Relaxation,
    ratio: usize,
    seed: u64,
) -> Option<Part> {
    let mixture = relaxation.mixture();
    let chosen = &mixture[0].leaves;
    let excesses = relaxation.surrogate.least.excesses(part);

    let is_agreed = |&var: &usize| mixture.iter().all(|own| own.leaves[var] == chosen[var]);
    let chance = |var: usize| mix(seed ^ mix(part.value(chosen[var]).index() as u64));
    let reduced_cost = |var: usize| {
        let others = part.variables()[var]
            .clone()
            .filter(|&leaf| leaf != chosen[var]);
        others.map(|leaf| excesses[leaf]).min()
    };
    let (mut held, mut disputed): (Vec<_>, Vec<_>) = (0..chosen.len()).partition(is_agreed);
    held.sort_by_cached_key(|&var| (Reverse(reduced_cost(var)), chance(var)));
    disputed.sort_by_cached_key(|&var| chance(var));

    // The other solutions of the mixture must keep enough variables to make up their share.
    disputed.truncate((disputed.len() as f64 * mixture[0].share / ratio as f64).ceil() as usize);
    held.extend(disputed);
    held.truncate(chosen.len().div_ceil(ratio));

    let leaves: Vec<_> = held.into_iter().map(|var| chosen[var]).collect();
    part.holding(&leaves)
}
