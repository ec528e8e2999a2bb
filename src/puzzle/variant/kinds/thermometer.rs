//! A thermometer.

use crate::model::Expr;
use crate::puzzle::variant::figure::{Cap, Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::digit_in;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};
use crate::puzzle::{Cell, Puzzle};

const PEN: Pen = Pen {
    colour: Colour(0xCCCCCC),
    weight: Weight::Thick,
    letter: 'T',
};

impl VariantRule {
    pub const THERMOMETER: VariantRule = VariantRule("thermometer");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "thermometer",
        meaning: "digits rise from the bulb",
        conditions,
        figures: |_, variant| vec![Figure::capped(&variant.cells, PEN, Cap::Bulb, Cap::Plain)],
        link: Link::list("thermometer"),
        called: &["thermometer", "thermo"],
        ..RuleKind::plain(VariantRule::THERMOMETER, Shape::Line)
    }
}

fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let rises = |pair: &[Cell]| digit_in(pair[0]).below(digit_in(pair[1]));
    vec![Expr::all(variant.cells.windows(2).map(rises))]
}
