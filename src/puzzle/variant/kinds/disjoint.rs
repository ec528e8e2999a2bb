//! Disjoint groups.

use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::{Grids, RuleKind, Shape, Variant, VariantRule};
use crate::puzzle::{Cell, Puzzle};

impl VariantRule {
    pub const DISJOINT: VariantRule = VariantRule("disjoint");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "disjoint groups",
        meaning: "cells at the same place in their regions differ",
        grids: Grids::Sudokus,
        distinct,
        link: Link::Flag("disjointgroups"),
        called: &["disjoint", "disjoint group"],
        ..RuleKind::plain(VariantRule::DISJOINT, Shape::Grid)
    }
}

/// The nth group has the nth cell of each region in reading order, as in SudokuSolver. A region of
/// the wrong size has no places to match, and takes no part.
fn distinct(puzzle: &Puzzle, _: &Variant) -> Vec<Vec<Cell>> {
    let mut groups = vec![Vec::new(); puzzle.size];
    for region in puzzle.cells_by_region().into_values() {
        if region.len() != puzzle.size {
            continue;
        }
        for (group, cell) in groups.iter_mut().zip(region) {
            group.push(cell);
        }
    }

    groups.retain(|group| group.len() > 1);
    groups
}
