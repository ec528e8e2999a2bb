//! The box-drawing pieces that lines and rings of characters are made of.

use std::collections::BTreeMap;

use super::canvas::{Patch, Point};
use super::form::Lattice;
use super::glyphs::{DOWN, LEFT, RIGHT, UP};
use crate::puzzle::Cell;

/// The arms of the pieces that one pen has drawn so far.
pub type Pieces = BTreeMap<Point, usize>;

/// Joins two points of one row or one column.
pub fn join(pieces: &mut Pieces, a: Point, b: Point) {
    let line = Patch::at(a).union(Patch::at(b));
    for point in line.points() {
        let arms = pieces.entry(point).or_default();
        for (arm, right, down) in [(UP, 0, -1), (RIGHT, 1, 0), (DOWN, 0, 1), (LEFT, -1, 0)] {
            if line.contains(point.moved(right, down)) {
                *arms |= arm;
            }
        }
    }
}

/// Where the slant through `corner` reaches the row of a cell's digit.
pub fn bend(lattice: &Lattice, cell: Cell, corner: Point) -> Point {
    let centre = lattice.centre(cell);
    let inward = (centre.x - corner.x).signum();
    Point::new(corner.x + inward * (centre.y - corner.y).abs(), centre.y)
}
