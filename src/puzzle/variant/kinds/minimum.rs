//! Cells that are lower than those around them.

use crate::puzzle::variant::figure::{Badge, Figure};
use crate::puzzle::variant::link::{Link, List, Places};
use crate::puzzle::variant::terms::on_border;
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

impl VariantRule {
    pub const MINIMUM: VariantRule = VariantRule("minimum");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "minimum",
        meaning: "these cells are below their unmarked neighbours",
        conditions: |puzzle, variant| on_border(puzzle, variant, |own, other| own.below(other)),
        figures: |_, variant| Figure::badges(&variant.cells, Badge::Low),
        link: Link::List(List {
            places: Places::OneCell,
            ..List::under("minimum")
        }),
        called: &["minimum"],
        ..RuleKind::plain(VariantRule::MINIMUM, Shape::Cells)
    }
}
