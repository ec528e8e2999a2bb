//! Cells that hold odd digits.

use crate::model::Expr;
use crate::puzzle::variant::figure::{Badge, Figure};
use crate::puzzle::variant::link::{Link, List, Places};
use crate::puzzle::variant::terms::{digits_in, is_among};
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};
use crate::puzzle::{Cell, Puzzle};

impl VariantRule {
    pub const ODD: VariantRule = VariantRule("odd");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "odd cell",
        meaning: "a digit here is odd",
        conditions: |puzzle, variant| with_remainder(puzzle, &variant.cells, 1),
        figures: |_, variant| Figure::badges(&variant.cells, Badge::Circle),
        link: Link::List(List {
            places: Places::OneCell,
            ..List::under("odd")
        }),
        called: &["odd"],
        ..RuleKind::plain(VariantRule::ODD, Shape::Cells)
    }
}

/// A condition for each cell: its digit leaves this remainder when it is halved.
pub fn with_remainder(puzzle: &Puzzle, cells: &[Cell], remainder: i64) -> Vec<Expr> {
    let mut allowed = puzzle.digit_set().listed().to_vec();
    allowed.retain(|digit| digit.rem_euclid(2) == remainder);
    digits_in(cells)
        .map(|digit| is_among(digit, allowed.iter().copied()))
        .collect()
}
