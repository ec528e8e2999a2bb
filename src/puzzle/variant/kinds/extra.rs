//! An extra region.

use crate::puzzle::variant::figure::{Colour, Figure};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

impl VariantRule {
    pub const EXTRA: VariantRule = VariantRule("extra");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "extra region",
        meaning: "no digit repeats in the shaded cells",
        distinct: |_, variant| vec![variant.cells.clone()],
        figures: |_, variant| vec![Figure::shade(&variant.cells, Colour(0xDDDDDD), '#')],
        link: Link::list("extraregion"),
        called: &["extra region", "windoku"],
        ..RuleKind::plain(VariantRule::EXTRA, Shape::Cells)
    }
}
