//! The rising diagonal as a house.

use crate::puzzle::Diagonal;
use crate::puzzle::variant::figure::Figure;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

impl VariantRule {
    pub const RISING: VariantRule = VariantRule("rising-diagonal");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "rising diagonal",
        meaning: "no digit repeats on the rising diagonal",
        figures: |_, _| vec![Figure::Diagonal(Diagonal::Rising)],
        link: Link::Flag("diagonal+"),
        called: &["diagonal"],
        ..RuleKind::plain(VariantRule::RISING, Shape::Grid)
    }
}
