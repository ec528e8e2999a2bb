//! What lines begin and end in: bulbs, rings and arrowheads.

use super::canvas::{Canvas, Layer, Patch, Point};
use super::form::Lattice;
use super::glyphs::{self, DOWN, LEFT, RIGHT, UP};
use super::ink::{Ink, OFF_WHITE};
use super::pens::is_band;
use super::pieces::{Pieces, bend, join};
use super::shapes::paint_ring;
use super::stroke::Stroke;
use super::traces;
use crate::puzzle::Cell;
use crate::puzzle::figure::{Cap, Weight};

/// It stops short of the digit of the cell that it points into.
fn write_arrowhead(canvas: &mut Canvas, lattice: &Lattice, [from, to]: [Cell; 2], ink: Ink) {
    let mut direction = lattice.puzzle.direction(from, to).unit();
    let centre = lattice.centre(to);
    let (right, down) = (direction.right as i32, direction.down as i32);

    let tip = if down == 0 {
        let [left_flank, right_flank] = lattice.flanks(canvas, to);
        let flank = if right > 0 { left_flank } else { right_flank };
        canvas.clear(Patch::at(flank).union(Patch::at(centre)));
        flank
    } else if right == 0 {
        canvas.clear(Patch::at(centre));
        centre.moved(0, -down)
    } else {
        let bend = bend(lattice, to, lattice.between(from, to));
        // A slanting head is small and stands apart, so where there is room, the line bends into a level one.
        let mut tip = bend;
        if (centre.x - bend.x) * right > 1 {
            tip = bend.moved(right, 0);
            direction.down = 0;
        }
        canvas.clear(Patch::at(tip).union(Patch::at(centre)));
        tip
    };
    canvas.put(
        tip,
        glyphs::arrowhead(canvas.theme, direction),
        ink,
        Layer::Text,
    );
}

fn write_flanks(canvas: &mut Canvas, lattice: &Lattice, cell: Cell, pair: [char; 2], ink: Ink) {
    let core = lattice.core(cell);
    // Several lines may start from it.
    if core.points().any(|point| canvas.glyph(point) == pair[0]) {
        return;
    }
    let [left, right] = lattice.flanks(canvas, cell);
    canvas.clear(Patch::at(left).union(Patch::at(right)));
    canvas.put(left, pair[0], ink, Layer::Text);
    canvas.put(right, pair[1], ink, Layer::Text);
}

/// One ring around cells that lie in a row or a column, or else one around each.
pub fn write_ring(canvas: &mut Canvas, lattice: &Lattice, cells: &[Cell], ink: Ink) {
    let puzzle = lattice.puzzle;
    let steps = Vec::from_iter(
        cells
            .windows(2)
            .map(|pair| puzzle.direction(pair[0], pair[1])),
    );
    if steps
        .iter()
        .any(|step| !step.is_to_neighbour() || *step != steps[0])
    {
        for &cell in cells {
            write_ring(canvas, lattice, &[cell], ink);
        }
        return;
    }
    if let ([cell], false) = (cells, lattice.is_roomy()) {
        // The ground closes the ring above and below, where a shaft may leave it.
        canvas.tint_paper(lattice.core(*cell), OFF_WHITE);
        return write_flanks(canvas, lattice, *cell, glyphs::RING, ink);
    }

    if traces::are_used(canvas, lattice) {
        return paint_ring(canvas, lattice, cells, traces::colour(ink));
    }

    let cores = cells.iter().map(|&cell| lattice.core(cell));
    let Some(cores) = cores.reduce(Patch::union) else {
        return;
    };
    let ring = cores.grown(0, ((lattice.rows - 3) / 2).max(1));
    let [top_left, top_right, bottom_right, bottom_left] = [
        Point::new(ring.left, ring.top),
        Point::new(ring.right, ring.top),
        Point::new(ring.right, ring.bottom),
        Point::new(ring.left, ring.bottom),
    ];
    let mut pieces = Pieces::new();
    join(&mut pieces, top_left, top_right);
    join(&mut pieces, top_right, bottom_right);
    join(&mut pieces, bottom_right, bottom_left);
    join(&mut pieces, bottom_left, top_left);

    canvas.clear(ring.grown(-1, -1));
    for (point, mut arms) in pieces {
        if canvas.layer(point) == Layer::Text {
            continue;
        }
        // A stroke that comes in straight joins the ring.
        for (arm, right, down) in [(UP, 0, -1), (RIGHT, 1, 0), (DOWN, 0, 1), (LEFT, -1, 0)] {
            let near = point.moved(right, down);
            let is_stroke = |point| canvas.layer(point) == Layer::Stroke;
            let is_straight = !"╲╱╳".contains(canvas.glyph(point));
            if !ring.contains(near) && is_stroke(near) && is_stroke(point) && is_straight {
                arms |= arm;
            }
        }
        let glyph = match (
            canvas.theme.is_ascii(),
            point.x == ring.left,
            point.x == ring.right,
        ) {
            (true, true, _) => glyphs::RING[0],
            (true, _, true) => glyphs::RING[1],
            _ => glyphs::stroke(canvas.theme, Weight::Thin, arms),
        };
        canvas.put(point, glyph, ink, Layer::Text);
    }
}

pub fn write_caps(canvas: &mut Canvas, lattice: &Lattice, stroke: &Stroke) {
    let steps = stroke.steps(lattice);
    let last_steps = [steps.first().map(|&[a, b]| [b, a]), steps.last().copied()];
    for ((cap, cell), step) in stroke.ends().zip(last_steps) {
        match (cap, step) {
            (Cap::Ring, _) => write_ring(canvas, lattice, &[cell], stroke.ink()),
            (Cap::Bulb, _) if !is_band(canvas.theme, stroke.pen) => {
                write_flanks(
                    canvas,
                    lattice,
                    cell,
                    glyphs::bulb(canvas.theme),
                    stroke.ink(),
                );
            }
            (Cap::Arrowhead, Some(step))
                if step[1] == cell && !traces::are_used(canvas, lattice) =>
            {
                write_arrowhead(canvas, lattice, step, stroke.ink());
            }
            _ => {}
        }
    }
}
