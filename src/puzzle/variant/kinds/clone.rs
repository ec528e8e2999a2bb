//! Two shapes that hold the same digits.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Colour, Figure};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::digits_in;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const CLONE: VariantRule = VariantRule("clone");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "clone",
        meaning: "the two shapes hold the same digits in the same places",
        conditions,
        figures,
        link: Link::list("clone"),
        called: &["clone"],
        ..RuleKind::plain(VariantRule::CLONE, Shape::Twins)
    }
}

fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let (originals, copies) = variant.cells.split_at(variant.cells.len() / 2);
    digits_in(originals)
        .zip(digits_in(copies))
        .map(|(original, copy)| original.equals(copy))
        .collect()
}

fn figures(_: &Puzzle, variant: &Variant) -> Vec<Figure> {
    let halves = variant.cells.chunks(variant.cells.len() / 2);
    halves
        .map(|half| Figure::shade(half, Colour(0xCCDDEE), '='))
        .collect()
}
