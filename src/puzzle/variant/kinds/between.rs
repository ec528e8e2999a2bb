//! A between line.

use crate::model::Expr;
use crate::puzzle::variant::figure::{Cap, Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::digit_in;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};
use crate::puzzle::{Cell, Puzzle};

const PEN: Pen = Pen {
    colour: Colour(0x8899AA),
    weight: Weight::Thin,
    letter: 'B',
};

impl VariantRule {
    pub const BETWEEN: VariantRule = VariantRule("between");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "between line",
        meaning: "the line lies strictly between its two circles",
        conditions,
        figures: |_, variant| vec![Figure::capped(&variant.cells, PEN, Cap::Ring, Cap::Ring)],
        link: Link::list("betweenline"),
        called: &["between line"],
        ..RuleKind::plain(VariantRule::BETWEEN, Shape::Line)
    }
}

fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let line = &variant.cells;
    let first = line[0];
    let last = line[line.len() - 1];

    let lies_between = |low: Cell, high: Cell| {
        let mut bounds = Vec::new();
        for &cell in &line[1..line.len() - 1] {
            bounds.push(digit_in(low).below(digit_in(cell)));
            bounds.push(digit_in(cell).below(digit_in(high)));
        }
        Expr::all(bounds)
    };
    vec![Expr::any([
        lies_between(first, last),
        lies_between(last, first),
    ])]
}
