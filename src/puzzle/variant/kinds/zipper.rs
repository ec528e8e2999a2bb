//! A zipper line.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::equal_sums;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

const PEN: Pen = Pen {
    colour: Colour(0xCDB1EC),
    weight: Weight::Medium,
    letter: 'Z',
};

impl VariantRule {
    pub const ZIPPER: VariantRule = VariantRule("zipper");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "zipper line",
        meaning: "cells equally far from the middle have the same sum, which a middle cell holds",
        conditions,
        figures: |_, variant| vec![Figure::line(&variant.cells, PEN)],
        link: Link::scripted("zipperline", "Zipper Line"),
        called: &["zipper"],
        ..RuleKind::plain(VariantRule::ZIPPER, Shape::Line)
    }
}

fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let mut parts = Vec::new();
    let mut rest = &variant.cells[..];
    while let [first, inner @ .., last] = rest {
        parts.push(vec![*first, *last]);
        rest = inner;
    }
    if !rest.is_empty() {
        parts.push(rest.to_vec());
    }
    equal_sums(&parts)
}
