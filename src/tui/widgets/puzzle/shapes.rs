//! Round shapes, painted on the paper in quarters of a character.

use super::canvas::{Canvas, Layer, Patch, Place};
use super::form::Lattice;
use super::ink::Ink;
use crate::puzzle::Cell;
use crate::puzzle::figure::Colour;

/// In columns.
const RING_WIDTH: f32 = 0.9;

/// From a place to the straight line between two others.
pub fn distance(place: Place, from: Place, to: Place) -> f32 {
    let (along_x, along_y) = (to.x - from.x, to.y - from.y);
    let (x, y) = (place.x - from.x, place.y - from.y);
    let length = (along_x * along_x + along_y * along_y).max(f32::EPSILON);
    let share = ((x * along_x + y * along_y) / length).clamp(0.0, 1.0);
    (x - share * along_x).hypot(y - share * along_y)
}

/// An ellipse around a cell's digit, drawn out to another's if it is a pill.
struct Oval {
    from: Place,
    to: Place,
    radii: Place,
    bounds: Patch,
}

impl Oval {
    fn around(lattice: &Lattice, cells: &[Cell]) -> Option<Oval> {
        let (first, last) = (*cells.first()?, *cells.last()?);
        let bounds = lattice.inside(first).union(lattice.inside(last));
        Some(Oval {
            from: lattice.middle(first),
            to: lattice.middle(last),
            radii: Place {
                x: lattice.core(first).width() as f32 / 2.0,
                y: match lattice.rows {
                    ..3 => 2.0,
                    3..5 => 3.1,
                    rows => rows as f32 - 1.0,
                },
            },
            bounds: bounds
                .grown(0, 1)
                .intersection(lattice.frame().grown(-1, -1)),
        })
    }

    /// Whether a place lies at least `depth` inside it.
    fn holds(&self, place: Place, depth: f32) -> bool {
        let scaled = |Place { x, y }| Place {
            x: x / (self.radii.x - depth),
            y: y / (self.radii.y - depth),
        };
        distance(scaled(place), scaled(self.from), scaled(self.to)) <= 1.0
    }
}

pub fn paint_disc(canvas: &mut Canvas, lattice: &Lattice, cells: &[Cell], colour: Colour) {
    if let Some(oval) = Oval::around(lattice, cells) {
        canvas.paint(oval.bounds, colour, |place| oval.holds(place, 0.0));
    }
}

/// Strokes end at it, and candidates keep inside it.
pub fn paint_ring(canvas: &mut Canvas, lattice: &Lattice, cells: &[Cell], colour: Colour) {
    let Some(oval) = Oval::around(lattice, cells) else {
        return;
    };
    let is_on_ring = |place| oval.holds(place, 0.0) && !oval.holds(place, RING_WIDTH);
    canvas.paint(oval.bounds, colour, is_on_ring);

    for point in oval.bounds.points() {
        let middle = point.middle();
        if point.quarters().into_iter().any(is_on_ring) {
            // A character has only two colours, so the end of a stroke becomes part of the ring.
            let traced = canvas.traced_places(point);
            canvas.paint(Patch::at(point), colour, |place| {
                traced.contains(&place) && !oval.holds(place, 0.0)
            });
            canvas.clear(Patch::at(point));
            canvas.put(point, ' ', Ink::FRAME, Layer::Outline);
        } else if oval.holds(middle, 0.0) && canvas.layer(point) == Layer::Stroke {
            canvas.clear(Patch::at(point));
        }
    }
}
