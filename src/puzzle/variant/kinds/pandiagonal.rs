//! A pandiagonal magic square.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::terms::{lacks_equal_quarters, sum};
use crate::puzzle::variant::{Grids, RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const PANDIAGONAL: VariantRule = VariantRule("pandiagonal");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "pandiagonal",
        meaning: "the broken diagonals have the magic sum too",
        grids: Grids::MagicSquares,
        conditions,
        ..RuleKind::plain(VariantRule::PANDIAGONAL, Shape::Grid)
    }
}

/// A broken diagonal wraps around the square's side. The two long ones hold in any magic square.
fn conditions(puzzle: &Puzzle, _: &Variant) -> Vec<Expr> {
    if lacks_equal_quarters(puzzle) {
        return vec![Expr::any([])];
    }

    let size = puzzle.size;

    let mut conditions = Vec::new();
    for shift in 1..size {
        let falling =
            Vec::from_iter((0..size).map(|row| puzzle.cell_at(row, (shift + row) % size)));
        let rising = Vec::from_iter(
            (0..size).map(|row| puzzle.cell_at(row, (shift + size - 1 - row) % size)),
        );
        for diagonal in [falling, rising] {
            conditions.push(sum(&diagonal).equals(puzzle.magic_sum()));
        }
    }
    conditions
}
