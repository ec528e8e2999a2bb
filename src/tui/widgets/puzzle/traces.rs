//! Thin lines in roomy cells, traced in quarters of a character so that they run straight at any angle.

use super::canvas::{Canvas, Layer, Place};
use super::form::Lattice;
use super::ink::{self, Ink, PAPER};
use super::shapes::distance;
use crate::puzzle::figure::Colour;
use crate::puzzle::{Cell, Direction};

/// In columns, as all these are.
const RADIUS: f32 = 0.55;
/// From a cell's anchor to the tip of an arrow, which leaves the digit free.
const CLEARANCE: f32 = 0.5;
const HEAD_LENGTH: f32 = 3.0;
/// How much wider a level or upright head gets on each side, for each column of its length.
const HEAD_SPREAD: f32 = 0.9;
const BARB_LENGTH: f32 = 4.0;

/// Whether thin lines and their rings are made of quarters, and not of line characters.
pub fn are_used(canvas: &Canvas, lattice: &Lattice) -> bool {
    canvas.has_paper() && !canvas.theme.is_ascii() && lattice.is_roomy()
}

/// Paler than the pen's characters, since it covers more of the paper.
pub fn colour(ink: Ink) -> Colour {
    ink::blend(ink.colour, PAPER, 35)
}

/// In the upper half of the digit's row, so that a level line is one quarter high.
fn anchor(lattice: &Lattice, cell: Cell) -> Place {
    let Place { x, y } = lattice.middle(cell);
    Place { x, y: y - 0.5 }
}

pub fn step(canvas: &mut Canvas, lattice: &Lattice, [a, b]: [Cell; 2], ink: Ink) {
    let (from, to) = (anchor(lattice, a), anchor(lattice, b));
    let patch = lattice.inside(a).union(lattice.inside(b));
    canvas.trace(patch, colour(ink), Layer::Stroke, |place| {
        distance(place, from, to) <= RADIUS
    });
}

/// The last step of an arrow, with its head. A slanting head has a level and an upright barb, which
/// quarters draw cleanly.
pub fn last_step(canvas: &mut Canvas, lattice: &Lattice, [a, b]: [Cell; 2], ink: Ink) {
    let direction = lattice.puzzle.direction(a, b);
    let (right, down) = (direction.right as f32, direction.down as f32);
    let (from, to) = (anchor(lattice, a), anchor(lattice, b));
    // From below, an arrow must also stay out of the lower half of the digit's row.
    let tip = Place {
        x: to.x - right * CLEARANCE,
        y: to.y - down * CLEARANCE + f32::from(direction == Direction::UP),
    };

    let behind = |place: Place| [(tip.x - place.x) * right, (tip.y - place.y) * down];
    let is_in_head = |place: Place| {
        let [x, y] = behind(place);
        let aside = (place.x - tip.x) * down + (place.y - tip.y) * right;
        match direction.is_orthogonal() {
            true => x + y <= HEAD_LENGTH && aside.abs() <= (x + y) * HEAD_SPREAD,
            false => {
                let depths = [x, y + 2.0 * CLEARANCE];
                depths
                    .iter()
                    .all(|depth| (0.0..BARB_LENGTH).contains(depth))
                    && depths.iter().any(|&depth| depth < 1.0)
            }
        }
    };
    let is_in_shaft = |place: Place| {
        let [x, y] = behind(place);
        x + y > 0.5 && distance(place, from, to) <= RADIUS
    };

    let patch = lattice.inside(a).union(lattice.inside(b));
    canvas.trace(patch, colour(ink), Layer::Stroke, is_in_shaft);
    canvas.trace(patch, colour(ink), Layer::Text, is_in_head);
}
