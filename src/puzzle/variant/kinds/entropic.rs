//! An entropic line.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::one_of_each;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

const PEN: Pen = Pen {
    colour: Colour(0xFFCCAA),
    weight: Weight::Medium,
    letter: 'E',
};

impl VariantRule {
    pub const ENTROPIC: VariantRule = VariantRule("entropic");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "entropic line",
        meaning: "any three cells in a row hold a low, a middle and a high digit",
        conditions,
        figures: |_, variant| vec![Figure::line(&variant.cells, PEN)],
        link: Link::scripted("entropicline", "Entropic Line"),
        called: &["entropic", "entropy line"],
        ..RuleKind::plain(VariantRule::ENTROPIC, Shape::Line)
    }
}

/// There are as many low digits as high ones, and the middle ones differ from them in number by at
/// most one, as in SudokuSolver.
fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let digits = puzzle.digit_set();
    let outer = (puzzle.digit_count() + 1) / 3;
    let (low, rest) = digits.listed().split_at(outer);
    let (middle, high) = rest.split_at(rest.len() - outer);
    vec![one_of_each(
        &variant.cells,
        &[low, middle, high].map(Vec::from),
    )]
}
