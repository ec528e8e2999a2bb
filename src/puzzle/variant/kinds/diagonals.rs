//! Both long diagonals as houses.

use crate::puzzle::Diagonal;
use crate::puzzle::variant::figure::Figure;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

impl VariantRule {
    pub const DIAGONALS: VariantRule = VariantRule("diagonals");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "diagonals",
        meaning: "no digit repeats on either long diagonal",
        figures: |_, _| Diagonal::BOTH.map(Figure::Diagonal).into(),
        link: Link::Parts(&[VariantRule::RISING, VariantRule::FALLING]),
        called: &["diagonal"],
        ..RuleKind::plain(VariantRule::DIAGONALS, Shape::Grid)
    }
}
