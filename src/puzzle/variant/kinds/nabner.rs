//! A nabner line, which is the opposite of a renban.

use std::collections::BTreeSet;

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::distance;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

const PEN: Pen = Pen {
    colour: Colour(0xC9C883),
    weight: Weight::Thick,
    letter: 'N',
};

impl VariantRule {
    pub const NABNER: VariantRule = VariantRule("nabner");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "nabner line",
        meaning: "no two digits on the line are equal or consecutive",
        distinct: |_, variant| vec![variant.cells.clone()],
        conditions,
        figures: |_, variant| vec![Figure::line(&variant.cells, PEN)],
        link: Link::scripted("nabner", "Nabner"),
        called: &["nabner"],
        ..RuleKind::plain(VariantRule::NABNER, Shape::Line)
    }
}

fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let cells = Vec::from_iter(BTreeSet::from_iter(variant.cells.iter().copied()));

    let mut apart = Vec::new();
    for (at, &cell) in cells.iter().enumerate() {
        for &earlier in &cells[..at] {
            apart.push(distance(earlier, cell).at_least(2));
        }
    }
    vec![Expr::all(apart)]
}
