//! The falling diagonal as a house.

use crate::puzzle::Diagonal;
use crate::puzzle::variant::figure::Figure;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

impl VariantRule {
    pub const FALLING: VariantRule = VariantRule("falling-diagonal");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "falling diagonal",
        meaning: "no digit repeats on the falling diagonal",
        figures: |_, _| vec![Figure::Diagonal(Diagonal::Falling)],
        link: Link::Flag("diagonal-"),
        called: &["diagonal"],
        ..RuleKind::plain(VariantRule::FALLING, Shape::Grid)
    }
}
