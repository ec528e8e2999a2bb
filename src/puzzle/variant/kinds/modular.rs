//! A modular line.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::one_of_each;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

const PEN: Pen = Pen {
    colour: Colour(0x33BBBB),
    weight: Weight::Medium,
    letter: 'M',
};

impl VariantRule {
    pub const MODULAR: VariantRule = VariantRule("modular");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "modular line",
        meaning: "any three cells in a row hold one each of 147, 258 and 369",
        conditions,
        figures: |_, variant| vec![Figure::line(&variant.cells, PEN)],
        link: Link::scripted("modularline", "Modular Line"),
        called: &["modular"],
        ..RuleKind::plain(VariantRule::MODULAR, Shape::Line)
    }
}

fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let mut classes: [Vec<i64>; 3] = Default::default();
    for &digit in puzzle.digit_set().listed() {
        classes[digit.rem_euclid(3) as usize].push(digit);
    }
    vec![one_of_each(&variant.cells, &classes)]
}
