//! A renban line.

use std::collections::BTreeSet;

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::digits_in;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

const PEN: Pen = Pen {
    colour: Colour(0xF067F0),
    weight: Weight::Thick,
    letter: 'R',
};

impl VariantRule {
    pub const RENBAN: VariantRule = VariantRule("renban");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "renban line",
        meaning: "consecutive digits in any order",
        distinct: |_, variant| vec![variant.cells.clone()],
        conditions,
        figures: |_, variant| vec![Figure::line(&variant.cells, PEN)],
        link: Link::scripted("renban", "Renban"),
        called: &[
            "renban",
            "consecutive digits in any order",
            "set of consecutive",
            "non repeating consecutive",
        ],
        ..RuleKind::plain(VariantRule::RENBAN, Shape::Line)
    }
}

/// The digits differ, so they are consecutive if they lie in one run of the line's length.
fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let line = &variant.cells;
    let digits = puzzle.digit_set();
    let length = BTreeSet::from_iter(line).len() as i64;

    let mut runs = Vec::new();
    for &low in digits.listed() {
        let high = low + length - 1;
        if high <= digits.highest() {
            runs.push(Expr::all(
                digits_in(line).map(|digit| digit.between(low, high)),
            ));
        }
    }
    vec![Expr::any(runs)]
}
