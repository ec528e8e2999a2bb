//! Simple colouring. The strong links of one digit join its places into clusters of two sides, one
//! of which holds the digit throughout.

use std::collections::BTreeMap;

use super::board::{Board, StrongLink};
use super::deduction::{Hint, Side};
use super::pattern::{Pattern, eliminations};
use super::technique::Technique;
use crate::puzzle::Cell;

/// A smaller cluster shows no more than locked candidates do.
const SMALLEST_CLUSTER: usize = 3;

type Cluster = BTreeMap<Cell, Side>;

pub fn find(board: &Board) -> Option<Hint> {
    for &digit in board.digits.listed() {
        let mut links = board.strong_links(digit);
        while let Some(link) = links.first() {
            let cluster = cluster_of(link.ends[0], &links);
            links.retain(|link| !cluster.contains_key(&link.ends[0]));

            if cluster.len() >= SMALLEST_CLUSTER
                && let Some(hint) = conclude(board, digit, &cluster)
            {
                return Some(hint);
            }
        }
    }
    None
}

fn cluster_of(start: Cell, links: &[StrongLink]) -> Cluster {
    let mut cluster = Cluster::from([(start, Side::First)]);
    let mut waiting = vec![start];
    while let Some(cell) = waiting.pop() {
        for link in links.iter().copied().flat_map(StrongLink::both_ways) {
            let [from, to] = link.ends;
            if from == cell && !cluster.contains_key(&to) {
                cluster.insert(to, cluster[&cell].opposite());
                waiting.push(to);
            }
        }
    }
    cluster
}

/// A side that sees itself is false, which is a *wrap*. So is a cell that sees both, a *trap*.
fn conclude(board: &Board, digit: i64, cluster: &Cluster) -> Option<Hint> {
    let bit = board.digits.bit(digit);
    let sides = [Side::First, Side::Second].map(|side| {
        let on_side = cluster.iter().filter(|&(_, &own)| own == side);
        Vec::from_iter(on_side.map(|(&cell, _)| cell))
    });
    let sees_any = |cell: Cell, side: &[Cell]| side.iter().any(|&other| board.sees(cell, other));

    let wrapped = sides.iter().find_map(|side| {
        let clashing = side.iter().copied().filter(|&cell| sees_any(cell, side));
        let clashing: Vec<_> = clashing.collect();
        (!clashing.is_empty()).then_some((side, clashing))
    });
    let (remove, reason) = match wrapped {
        Some((side, clashing)) => (
            eliminations(board, side.iter().copied(), bit)?,
            format!("But {} see their own side", board.names(&clashing)),
        ),
        None => {
            let is_trapped = |cell: &Cell| {
                !cluster.contains_key(cell) && sides.iter().all(|side| sees_any(*cell, side))
            };
            (
                eliminations(board, board.puzzle.cells().filter(is_trapped), bit)?,
                format!("A cell that sees both sides cannot be {digit}"),
            )
        }
    };

    let [first, second] = &sides;
    let mut marks = board.marked(first, bit, Side::First);
    marks.extend(board.marked(second, bit, Side::Second));
    let pattern = Pattern {
        technique: Technique::SimpleColouring,
        place_to_look: format!("the houses with two places for {digit}"),
        argument: format!(
            "Through houses with two places for it, {digit} is either in {}, or in {}. {reason}",
            board.names(first),
            board.names(second)
        ),
        cells: cluster.keys().copied().collect(),
        marks,
        remove,
    };

    let mut hint = pattern.into_hint(board);
    hint.rating = hint.rating.raised(cluster.len().saturating_sub(4) / 2, 4);
    Some(hint)
}
