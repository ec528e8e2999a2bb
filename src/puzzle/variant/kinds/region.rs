//! An irregular region. The puzzle's own `regions` takes it in, so it shows in the lines of the grid.

use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::{Grids, RuleKind, Shape, VariantRule};

impl VariantRule {
    pub const REGION: VariantRule = VariantRule("region");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "irregular region",
        meaning: "these cells leave their boxes and form a region",
        grids: Grids::Sudokus,
        link: Link::Region,
        called: &["irregular", "jigsaw"],
        ..RuleKind::plain(VariantRule::REGION, Shape::Cells)
    }
}
