//! Solutions within limits that are chosen by taste: for the values that they have, or for being
//! new.

use super::least::{Least, PerGate};
use super::node::Node;
use super::optimum::any_solution;
use super::part::Part;
use crate::base::{CancelToken, Stopped};
use crate::engine::count::Gate;
use crate::engine::totals::sum::Limit;
use crate::model::ValueId;

/// Wishes: this many are ranked in one pass, each worth twice the next.
const WISHES_PER_PASS: usize = 48;

/// The solution that grants each wish in turn, if that still fits with those granted before it.
pub fn granting(
    mut part: Part,
    limits: &[Limit],
    mut wishes: &[ValueId],
    cancel: &CancelToken,
) -> Result<Option<Vec<ValueId>>, Stopped> {
    let Some(mut witness) = any_solution(part.clone(), limits, cancel)? else {
        return Ok(None);
    };

    // The best that the circuit alone allows for a batch is also the best within the limits, if it
    // keeps them.
    let mut batch = WISHES_PER_PASS;
    loop {
        let places = (0..wishes.len()).filter(|&at| part.leaf_of(wishes[at]).is_some());
        let Some(last) = places.take(batch).last() else {
            return Ok(Some(witness));
        };
        let (asked, later) = wishes.split_at(last + 1);
        let asked: Vec<_> = asked
            .iter()
            .filter_map(|&wish| part.leaf_of(wish))
            .collect();

        let holding = part.holding(&first_come(&part, &asked));
        let node = holding.and_then(|holding| Node::new(holding, limits, None, &mut 0));
        if let Some(node) = node
            && let Some(found) = any_solution(node.part.clone(), limits, cancel)?
        {
            witness = found;
            part = node.part;
            wishes = later;
            batch = (2 * batch).min(WISHES_PER_PASS);
        } else if asked.len() == 1 {
            wishes = later;
        } else {
            batch = asked.len() / 2;
        }
        cancel.check()?;
    }
}

/// Those of the leaves that a solution has when the earlier ones go first.
fn first_come(part: &Part, leaves: &[Gate]) -> Vec<Gate> {
    let mut rewards = PerGate::from(vec![0; part.leaf_count()]);
    for (rank, &leaf) in leaves.iter().rev().enumerate() {
        rewards[leaf] -= 1 << rank;
    }
    let mut granted = Least::new(part, rewards).cheapest(part);
    granted.retain(|leaf| leaves.contains(leaf));
    granted
}

/// A solution that is none of the known ones, whose values are rising.
pub fn another(
    part: Part,
    limits: &[Limit],
    known: &[Vec<ValueId>],
    cancel: &CancelToken,
) -> Result<Option<Vec<ValueId>>, Stopped> {
    let mut pending = vec![part];
    while let Some(part) = pending.pop() {
        let Some(found) = any_solution(part.clone(), limits, cancel)? else {
            continue;
        };
        if !known.contains(&found) {
            return Ok(Some(found));
        }
        // The half without the known solution comes first.
        if let Some(leaf) = found.iter().find_map(|&value| part.leaf_of(value)) {
            pending.extend(part.holding(&[leaf]));
            pending.extend(part.without(|gate| gate == leaf));
        }
    }
    Ok(None)
}
