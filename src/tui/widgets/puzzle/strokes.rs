//! Lines through the cells, and the long diagonals.
//!
//! On paper a line of some weight is a band behind the digits, and in roomy cells a thin one is traced.
//! Any other is made of characters, and takes a diagonal step as a slant through the corner, with a
//! bend at each end.

use std::collections::BTreeMap;

use super::canvas::{Canvas, Layer, Point};
use super::caps::{write_caps, write_ring};
use super::form::Lattice;
use super::glyphs::{self, DOWN, UP};
use super::ink::Ink;
use super::pens::{bulb_colour, is_band, pen_ink};
use super::pieces::{Pieces, bend, join};
use super::rules::{self, DrawnRule, Emphasis};
use super::shapes::{distance, paint_disc};
use super::stroke::{Stroke, strokes};
use super::traces;
use crate::puzzle::figure::{Cap, Colour, Figure, Weight};
use crate::puzzle::{Cell, Diagonal, Direction};
use crate::tui::theme::Role;

pub const DIAGONAL: Ink = Ink::new(Colour(0x0087D7), Role::Plain);
pub const DIAGONAL_BAND: Colour = Colour(0xAFFFFF);

fn paint_band(canvas: &mut Canvas, lattice: &Lattice, stroke: &Stroke) {
    let radius = match (stroke.pen.weight, lattice.rows) {
        (Weight::Thick, 5..) => 1.8,
        (Weight::Thick, 3..) => 1.3,
        (Weight::Thick, _) | (_, 3..) => 1.0,
        _ => 0.7,
    };
    for [a, b] in stroke.steps(lattice) {
        let (from, to) = (lattice.middle(a), lattice.middle(b));
        let is_straight = lattice.puzzle.direction(a, b).is_orthogonal();
        // A slanting band of the full width would seem to touch the two cells that it passes.
        let (corner, radius) = match is_straight {
            true => (None, radius),
            false => (
                Some(lattice.between(a, b).middle()),
                (radius * 0.85_f32).max(0.7),
            ),
        };
        let patch = lattice.inside(a).union(lattice.inside(b)).grown(0, 1);
        canvas.paint(patch, stroke.colour(), |place| match corner {
            None => distance(place, from, to) <= radius,
            Some(corner) => {
                distance(place, from, corner).min(distance(place, corner, to)) <= radius
            }
        });
    }
}

fn put_slant(canvas: &mut Canvas, point: Point, direction: Direction, ink: Ink) {
    let glyph = glyphs::slant(direction);
    let crosses = "╲╱╳".contains(canvas.glyph(point)) && canvas.glyph(point) != glyph;
    canvas.put(point, if crosses { '╳' } else { glyph }, ink, Layer::Stroke);
}

/// Where the step to another cell leaves the row of a cell's digit.
fn exit(lattice: &Lattice, cell: Cell, other: Cell) -> Point {
    match lattice.puzzle.direction(cell, other) {
        Direction { right: 0, .. } => lattice.centre(cell),
        Direction { down: 0, .. } => lattice.between(cell, other),
        _ => bend(lattice, cell, lattice.between(cell, other)),
    }
}

fn trace_stroke(canvas: &mut Canvas, lattice: &Lattice, stroke: &Stroke) {
    let steps = stroke.steps(lattice);
    for (place, &[a, b]) in steps.iter().enumerate() {
        let has_head = |cell| stroke.ends().any(|end| end == (Cap::Arrowhead, cell));
        if place + 1 == steps.len() && has_head(b) {
            traces::last_step(canvas, lattice, [a, b], stroke.ink());
        } else if place == 0 && has_head(a) {
            traces::last_step(canvas, lattice, [b, a], stroke.ink());
        } else {
            traces::step(canvas, lattice, [a, b], stroke.ink());
        }
    }
}

fn write_stroke(canvas: &mut Canvas, lattice: &Lattice, stroke: &Stroke, drawn: &mut Pieces) {
    let mut own = Pieces::new();
    let steps = stroke.steps(lattice);
    for (place, &[a, b]) in steps.iter().enumerate() {
        // It goes to the digit only where it ends, or a sharp bend would grow a stub.
        let before = steps[..place].last().filter(|step| step[1] == a);
        let entry = before.map_or(lattice.centre(a), |step| exit(lattice, a, step[0]));
        join(&mut own, entry, exit(lattice, a, b));
        if steps.get(place + 1).is_none_or(|next| next[0] != b) {
            join(&mut own, exit(lattice, b, a), lattice.centre(b));
        }

        let direction = lattice.puzzle.direction(a, b);
        if direction.is_orthogonal() {
            join(&mut own, exit(lattice, a, b), exit(lattice, b, a));
            continue;
        }

        let corner = lattice.between(a, b);
        for cell in [a, b] {
            let bend = bend(lattice, cell, corner);
            *own.entry(bend).or_default() |= if bend.y < corner.y { DOWN } else { UP };
        }
        let start = bend(lattice, a, corner);
        for step in 1..=lattice.rows {
            let point = start.moved(step * direction.right as i32, step * direction.down as i32);
            put_slant(canvas, point, direction, stroke.ink());
        }
    }

    for (point, arms) in own {
        let all = drawn.entry(point).or_default();
        *all |= arms;
        let glyph = glyphs::stroke(canvas.theme, stroke.pen.weight, *all);
        canvas.put(point, glyph, stroke.ink(), Layer::Stroke);
    }
}

fn draw_diagonal(canvas: &mut Canvas, lattice: &Lattice, diagonal: Diagonal, emphasis: Emphasis) {
    let frame = lattice.frame();
    let (direction, start, end) = match diagonal {
        Diagonal::Falling => (Direction::DOWN_RIGHT, frame.left, frame.right),
        Diagonal::Rising => (Direction::DOWN_LEFT, frame.right, frame.left),
    };
    if canvas.has_paper() {
        let from = Point::new(start, frame.top).middle();
        let to = Point::new(end, frame.bottom).middle();
        let covers = |place| distance(place, from, to) <= 0.5;
        return canvas.paint(frame.grown(-1, -1), emphasis.ground(DIAGONAL_BAND), covers);
    }

    for y in 1..frame.bottom {
        let point = Point::new(start + (end - start) * y / frame.bottom, y);
        // In the middle of a small cell it would be taken for a mark.
        if lattice.rows > 1 || y % 2 == 0 {
            put_slant(canvas, point, direction, emphasis.ink(DIAGONAL));
        }
    }
}

pub fn draw(canvas: &mut Canvas, lattice: &Lattice, rules: &[DrawnRule]) {
    for (rule, figure) in rules::figures(rules) {
        if let Figure::Diagonal(diagonal) = figure {
            draw_diagonal(canvas, lattice, *diagonal, rule.emphasis);
        }
    }

    let strokes = strokes(lattice, rules);
    let mut by_pen: BTreeMap<char, Pieces> = BTreeMap::new();
    for stroke in &strokes {
        if is_band(canvas.theme, stroke.pen) {
            paint_band(canvas, lattice, stroke);
        } else if traces::are_used(canvas, lattice) {
            trace_stroke(canvas, lattice, stroke);
        } else {
            let drawn = by_pen.entry(stroke.pen.letter).or_default();
            write_stroke(canvas, lattice, stroke, drawn);
        }
    }
    let theme = canvas.theme;
    for stroke in strokes.iter().filter(|own| is_band(theme, own.pen)) {
        for (_, cell) in stroke.ends().filter(|&(cap, _)| cap == Cap::Bulb) {
            paint_disc(canvas, lattice, &[cell], bulb_colour(stroke.colour()));
        }
    }

    for (rule, figure) in rules::figures(rules) {
        if let Figure::Pill { cells, pen } = figure {
            write_ring(canvas, lattice, cells, rule.emphasis.ink(pen_ink(*pen)));
        }
    }
    for stroke in &strokes {
        write_caps(canvas, lattice, stroke);
    }
}
