//! Cells that index a row.

use crate::model::Expr;
use crate::puzzle::variant::figure::{Colour, Figure};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::indexes;
use crate::puzzle::variant::{Grids, RuleKind, Shape, Variant, VariantRule};
use crate::puzzle::{Direction, Puzzle};

impl VariantRule {
    pub const ROW_INDEXER: VariantRule = VariantRule("row-indexer");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "row indexer",
        meaning: "a digit here names the row in which this column holds this row's number",
        grids: Grids::Sudokus,
        conditions,
        figures: |_, variant| vec![Figure::shade(&variant.cells, Colour(0xB5E0B5), 'r')],
        link: Link::scripted("rowindexer", "Row Indexer"),
        called: &["row indexer"],
        ..RuleKind::plain(VariantRule::ROW_INDEXER, Shape::Cells)
    }
}

fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let condition = |&cell| indexes(cell, &puzzle.line(cell, Direction::DOWN));
    variant.cells.iter().map(condition).collect()
}
