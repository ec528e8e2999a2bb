//! Cells that index a column.

use crate::model::Expr;
use crate::puzzle::variant::figure::{Colour, Figure};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::indexes;
use crate::puzzle::variant::{Grids, RuleKind, Shape, Variant, VariantRule};
use crate::puzzle::{Direction, Puzzle};

impl VariantRule {
    pub const COLUMN_INDEXER: VariantRule = VariantRule("column-indexer");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "column indexer",
        meaning: "a digit here names the column in which this row holds this column's number",
        grids: Grids::Sudokus,
        conditions,
        figures: |_, variant| vec![Figure::shade(&variant.cells, Colour(0xE8B9B9), 'c')],
        link: Link::scripted("columnindexer", "Column Indexer"),
        called: &["column indexer"],
        ..RuleKind::plain(VariantRule::COLUMN_INDEXER, Shape::Cells)
    }
}

fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let condition = |&cell| indexes(cell, &puzzle.line(cell, Direction::RIGHT));
    variant.cells.iter().map(condition).collect()
}
