//! A region sum line.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::equal_sums;
use crate::puzzle::variant::{Grids, RuleKind, Shape, Variant, VariantRule};

const PEN: Pen = Pen {
    colour: Colour(0x2ECBFF),
    weight: Weight::Medium,
    letter: 'S',
};

impl VariantRule {
    pub const REGION_SUM: VariantRule = VariantRule("region-sum");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "region sum line",
        meaning: "the line has the same sum in each box that it passes through",
        grids: Grids::Sudokus,
        conditions,
        figures: |_, variant| vec![Figure::line(&variant.cells, PEN)],
        link: Link::scripted("regionsumline", "Region Sum Line"),
        called: &["region sum", "box borders divide"],
        ..RuleKind::plain(VariantRule::REGION_SUM, Shape::Line)
    }
}

/// A line that comes back to a region starts a new sum there, as in SudokuSolver.
fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let regions = puzzle.regions();
    let segments = variant.cells.chunk_by(|&a, &b| regions[a] == regions[b]);
    equal_sums(&Vec::from_iter(segments.map(Vec::from)))
}
