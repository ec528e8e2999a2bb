//! A palindrome line.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::{digit_in, digits_in};
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

const PEN: Pen = Pen {
    colour: Colour(0xB0B0B0),
    weight: Weight::Medium,
    letter: 'P',
};

impl VariantRule {
    pub const PALINDROME: VariantRule = VariantRule("palindrome");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "palindrome",
        meaning: "the line reads the same both ways",
        conditions,
        figures: |_, variant| vec![Figure::line(&variant.cells, PEN)],
        link: Link::list("palindrome"),
        called: &["palindrome", "palindromic"],
        ..RuleKind::plain(VariantRule::PALINDROME, Shape::Line)
    }
}

fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let line = &variant.cells;
    digits_in(&line[..line.len() / 2])
        .zip(line.iter().rev())
        .map(|(digit, &mirrored)| digit.equals(digit_in(mirrored)))
        .collect()
}
