//! Cells that index a place in their box.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Colour, Figure};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::indexes;
use crate::puzzle::variant::{Grids, RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const BOX_INDEXER: VariantRule = VariantRule("box-indexer");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "box indexer",
        meaning: "a digit here names the place in this box that holds this place's number",
        grids: Grids::Sudokus,
        conditions,
        figures: |_, variant| vec![Figure::shade(&variant.cells, Colour(0xBCBCE8), 'b')],
        link: Link::scripted("boxindexer", "Box Indexer"),
        called: &["box indexer"],
        ..RuleKind::plain(VariantRule::BOX_INDEXER, Shape::Cells)
    }
}

/// A region of the wrong size has no places to name, so it takes no part.
fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let regions = puzzle.regions();
    let cells_by_region = puzzle.cells_by_region();

    let mut conditions = Vec::new();
    for &cell in &variant.cells {
        let region = &cells_by_region[&regions[cell]];
        if region.len() == puzzle.size {
            conditions.push(indexes(cell, region));
        }
    }
    conditions
}
