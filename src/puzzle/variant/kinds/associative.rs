//! An associative magic square.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::terms::{lacks_equal_quarters, sum};
use crate::puzzle::variant::{Grids, RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const ASSOCIATIVE: VariantRule = VariantRule("associative");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "associative",
        meaning: "any two cells opposite the centre have the same sum",
        grids: Grids::MagicSquares,
        conditions,
        ..RuleKind::plain(VariantRule::ASSOCIATIVE, Shape::Grid)
    }
}

/// That sum can only be the one of the lowest and the highest number. The centre is its own opposite.
fn conditions(puzzle: &Puzzle, _: &Variant) -> Vec<Expr> {
    if lacks_equal_quarters(puzzle) {
        return vec![Expr::any([])];
    }

    let digits = puzzle.digit_set();
    let total = digits.lowest() + digits.highest();

    let mut conditions = Vec::new();
    for (cell, opposite) in puzzle.cells().zip(puzzle.cells().rev()) {
        if cell <= opposite {
            conditions.push(sum(&[cell, opposite]).equals(total));
        }
    }
    conditions
}
