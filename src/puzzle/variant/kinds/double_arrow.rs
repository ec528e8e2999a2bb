//! A double arrow.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Cap, Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::sum;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

const PEN: Pen = Pen {
    colour: Colour(0xC54B8B),
    weight: Weight::Thin,
    letter: 'U',
};

impl VariantRule {
    pub const DOUBLE_ARROW: VariantRule = VariantRule("double-arrow");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "double arrow",
        meaning: "the two circles have the same sum as the line between them",
        conditions,
        figures: |_, variant| vec![Figure::capped(&variant.cells, PEN, Cap::Ring, Cap::Ring)],
        link: Link::scripted("doublearrow", "Double Arrow"),
        called: &["double arrow"],
        ..RuleKind::plain(VariantRule::DOUBLE_ARROW, Shape::Line)
    }
}

/// With no cell between the circles it asks nothing, as in SudokuSolver.
fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    match &variant.cells[..] {
        [first, between @ .., last] if !between.is_empty() => {
            vec![sum(&[*first, *last]).equals(sum(between))]
        }
        _ => Vec::new(),
    }
}
