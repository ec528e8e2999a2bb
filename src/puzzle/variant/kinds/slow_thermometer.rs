//! A slow thermometer.

use crate::model::Expr;
use crate::puzzle::variant::figure::{Cap, Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::digit_in;
use crate::puzzle::variant::{NamedAt, RuleKind, Shape, Variant, VariantRule};
use crate::puzzle::{Cell, Puzzle};

const PEN: Pen = Pen {
    colour: Colour(0x6495ED),
    weight: Weight::Thick,
    letter: 'L',
};

impl VariantRule {
    pub const SLOW_THERMOMETER: VariantRule = VariantRule("slow-thermometer");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "slow thermometer",
        meaning: "digits rise or stay the same from the bulb",
        conditions,
        figures: |_, variant| vec![Figure::capped(&variant.cells, PEN, Cap::Bulb, Cap::Plain)],
        link: Link::scripted("slowthermometer", "Slow Thermometer"),
        called: &[
            "slow thermometer",
            "slow thermo",
            "or stay the same",
            "not decrease",
        ],
        named_at: NamedAt::Start,
        ..RuleKind::plain(VariantRule::SLOW_THERMOMETER, Shape::Line)
    }
}

fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let never_falls = |pair: &[Cell]| digit_in(pair[0]).at_most(digit_in(pair[1]));
    vec![Expr::all(variant.cells.windows(2).map(never_falls))]
}
