//! Cells that are higher than those around them.

use crate::puzzle::variant::figure::{Badge, Figure};
use crate::puzzle::variant::link::{Link, List, Places};
use crate::puzzle::variant::terms::on_border;
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

impl VariantRule {
    pub const MAXIMUM: VariantRule = VariantRule("maximum");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "maximum",
        meaning: "these cells are above their unmarked neighbours",
        conditions: |puzzle, variant| on_border(puzzle, variant, |own, other| other.below(own)),
        figures: |_, variant| Figure::badges(&variant.cells, Badge::High),
        link: Link::List(List {
            places: Places::OneCell,
            ..List::under("maximum")
        }),
        called: &["maximum"],
        ..RuleKind::plain(VariantRule::MAXIMUM, Shape::Cells)
    }
}
