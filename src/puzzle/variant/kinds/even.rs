//! Cells that hold even digits.

use super::odd::with_remainder;
use crate::puzzle::variant::figure::{Badge, Figure};
use crate::puzzle::variant::link::{Link, List, Places};
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

impl VariantRule {
    pub const EVEN: VariantRule = VariantRule("even");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "even cell",
        meaning: "a digit here is even",
        conditions: |puzzle, variant| with_remainder(puzzle, &variant.cells, 0),
        figures: |_, variant| Figure::badges(&variant.cells, Badge::Square),
        link: Link::List(List {
            places: Places::OneCell,
            ..List::under("even")
        }),
        called: &["even"],
        ..RuleKind::plain(VariantRule::EVEN, Shape::Cells)
    }
}
