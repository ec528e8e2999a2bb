//! Lines through the cells, with their bulbs, rings and arrowheads.
//!
//! On paper a line of some weight is a band behind the digits, and in roomy cells a thin one is traced.
//! Any other is made of characters, and takes a diagonal step as a slant through the corner, with a
//! bend at each end.

use std::collections::BTreeMap;

use super::canvas::{Canvas, Layer, Patch, Point, columns};
use super::form::Lattice;
use super::glyphs::{self, DOWN, LEFT, RIGHT, UP};
use super::ink::{self, BLACK, Ink, OFF_WHITE, PAPER};
use super::rules::{self, DrawnRule, Emphasis};
use super::shapes::{distance, paint_disc, paint_ring};
use super::{areas, traces};
use crate::puzzle::figure::{Cap, Colour, Figure, Pen, Weight};
use crate::puzzle::{Cell, Diagonal, Direction};
use crate::tui::theme::{Role, Theme};

pub const DIAGONAL: Ink = Ink::new(Colour(0x0087D7), Role::Plain);
pub const DIAGONAL_BAND: Colour = Colour(0xAFFFFF);

pub fn is_band(theme: &Theme, pen: Pen) -> bool {
    theme.has_paper() && pen.weight != Weight::Thin
}

/// Pale enough for digits to be read on it.
pub fn band_colour(pen: Pen) -> Colour {
    match ink::is_grey(pen.colour) {
        true => pen.colour,
        false => ink::blend(pen.colour, PAPER, 30),
    }
}

/// Darker than its line, since a small cell leaves it little room to be wider.
pub fn bulb_colour(band: Colour) -> Colour {
    ink::blend(band, BLACK, 14)
}

pub fn pen_ink(pen: Pen) -> Ink {
    let darker = if ink::is_grey(pen.colour) { 60 } else { 25 };
    Ink::new(
        ink::blend(ink::blend(pen.colour, PAPER, -40), BLACK, darker),
        Role::Plain,
    )
    .bold()
}

/// Whether a line could be taken for one of another kind, and so bears its letter even on paper.
pub fn has_lookalike<'a>(
    pen: Pen,
    caps: [Cap; 2],
    mut figures: impl Iterator<Item = &'a Figure>,
) -> bool {
    figures.any(|figure| match figure {
        Figure::Line {
            pen: other,
            start,
            end,
            ..
        } => *other != pen && ([*start, *end] == caps || caps == [Cap::Plain; 2]),
        _ => false,
    })
}

struct Stroke<'a> {
    cells: &'a [Cell],
    pen: Pen,
    caps: [Cap; 2],
    label: &'a str,
    emphasis: Emphasis,
    /// Tells it from the lines of its kind that it meets.
    tone: usize,
}

impl Stroke<'_> {
    fn colour(&self) -> Colour {
        let colour = ink::blend(band_colour(self.pen), BLACK, [0, 18, 30][self.tone % 3]);
        self.emphasis.band(colour)
    }

    fn ink(&self) -> Ink {
        let mut plain = pen_ink(self.pen);
        if self.tone > 0 {
            plain.colour = [Colour(0xAF5F00), Colour(0x008787)][(self.tone - 1) % 2];
        }
        self.emphasis.ink(plain)
    }

    /// Its steps between cells that touch.
    fn steps(&self, lattice: &Lattice) -> Vec<[Cell; 2]> {
        let steps = self.cells.windows(2).map(|pair| [pair[0], pair[1]]);
        let touch = |&[a, b]: &[Cell; 2]| lattice.puzzle.direction(a, b).is_to_touching();
        steps.filter(touch).collect()
    }

    /// Lines that start from one bulb or circle are one figure to the eye, and do not count.
    fn meets(&self, other: &Stroke, lattice: &Lattice) -> bool {
        if self.cells.first() == other.cells.first() && self.caps != [Cap::Plain; 2] {
            return false;
        }
        let crossings = |stroke: &Stroke| {
            let steps = stroke.steps(lattice).into_iter();
            Vec::from_iter(steps.map(|[a, b]| lattice.between(a, b)))
        };
        let others = crossings(other);
        self.cells.iter().any(|cell| other.cells.contains(cell))
            || crossings(self).iter().any(|point| others.contains(point))
    }

    /// Each cap with its cell.
    fn ends(&self) -> impl Iterator<Item = (Cap, Cell)> {
        let cells = self.cells.first().into_iter().chain(self.cells.last());
        self.caps.into_iter().zip(cells.copied())
    }
}

/// The heaviest come first, so that the others lie on them.
fn strokes<'a>(lattice: &Lattice, rules: &'a [DrawnRule]) -> Vec<Stroke<'a>> {
    let mut strokes = Vec::new();
    for (rule, figure) in rules::figures(rules) {
        if let Figure::Line {
            cells,
            pen,
            start,
            end,
            label,
        } = figure
        {
            strokes.push(Stroke {
                cells,
                pen: *pen,
                caps: [*start, *end],
                label,
                emphasis: rule.emphasis,
                tone: 0,
            });
        }
    }

    let tones = rules::colouring(strokes.len(), |a, b| {
        strokes[a].pen == strokes[b].pen && strokes[a].meets(&strokes[b], lattice)
    });
    for (stroke, tone) in strokes.iter_mut().zip(tones) {
        stroke.tone = tone;
    }
    strokes.sort_by_key(|stroke| std::cmp::Reverse(stroke.pen.weight as u8));
    strokes
}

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

/// The arms of the pieces that one pen has drawn so far.
type Pieces = BTreeMap<Point, usize>;

/// Joins two points of one row or one column.
fn join(pieces: &mut Pieces, a: Point, b: Point) {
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
fn bend(lattice: &Lattice, cell: Cell, corner: Point) -> Point {
    let centre = lattice.centre(cell);
    let inward = (centre.x - corner.x).signum();
    Point::new(corner.x + inward * (centre.y - corner.y).abs(), centre.y)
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
fn write_ring(canvas: &mut Canvas, lattice: &Lattice, cells: &[Cell], ink: Ink) {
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

fn write_caps(canvas: &mut Canvas, lattice: &Lattice, stroke: &Stroke) {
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

/// Writes the letters that tell the kinds of line apart, and numbers each jump at both its ends.
pub fn label(canvas: &mut Canvas, lattice: &Lattice, rules: &[DrawnRule]) {
    let strokes = strokes(lattice, rules);
    let mut jumps = 0;
    for (place, stroke) in strokes.iter().enumerate() {
        let others = || strokes[..place].iter().chain(&strokes[place + 1..]);
        let figures = rules::figures(rules).map(|(_, figure)| figure);
        let has_lookalike = has_lookalike(stroke.pen, stroke.caps, figures);
        let is_like = |other: &&Stroke| other.pen.weight == stroke.pen.weight;
        let is_tangled = !canvas.has_paper()
            && others()
                .filter(is_like)
                .any(|other| other.meets(stroke, lattice));
        if is_tangled {
            write_letters(canvas, lattice, stroke, usize::MAX);
        } else if has_lookalike || !canvas.has_paper() || !stroke.label.is_empty() {
            write_letters(canvas, lattice, stroke, 1);
        }

        for pair in stroke.cells.windows(2) {
            if pair[0] != pair[1] && !lattice.puzzle.direction(pair[0], pair[1]).is_to_touching() {
                jumps += 1;
                let (letter, jump) = (stroke.pen.letter, glyphs::JUMP);
                let tags = [
                    format!("{letter}{jumps}{jump}"),
                    format!("{jump}{letter}{jumps}"),
                ];
                for (&cell, tag) in pair.iter().zip(tags) {
                    areas::tag(canvas, lattice, cell, &tag, Ink::CLUE, stroke.colour());
                }
            }
        }
    }
}

/// At `most` so many, where it crosses from one cell into the next.
fn write_letters(canvas: &mut Canvas, lattice: &Lattice, stroke: &Stroke, most: usize) {
    let letter = match stroke.tone % 2 {
        1 if !canvas.has_paper() => stroke.pen.letter.to_ascii_lowercase(),
        _ => stroke.pen.letter,
    };
    let text = format!("{letter}{}", stroke.label);
    let is_band = is_band(canvas.theme, stroke.pen);

    // A longer text has room only on a line that runs across.
    let mut steps = stroke.steps(lattice);
    steps.sort_by_key(|&[a, b]| {
        let direction = lattice.puzzle.direction(a, b);
        (
            !direction.is_orthogonal(),
            (direction.down == 0) != stroke.label.is_empty(),
        )
    });

    let mut written = 0;
    for [a, b] in steps {
        // A slant of characters would lose its direction under the letter.
        let is_beside = !is_band && !lattice.puzzle.direction(a, b).is_orthogonal();
        let place = Patch::row(
            lattice.between(a, b).moved(is_beside.into(), 0),
            columns(&text),
        );
        if written < most && !canvas.has_text(place) {
            written += 1;
            if is_band {
                canvas.fill(place, stroke.colour());
            }
            let ink = if is_band { Ink::FRAME } else { stroke.ink() };
            canvas.write(place.start(), &text, ink);
        }
    }
    if let Some(&first) = stroke.cells.first().filter(|_| written == 0) {
        areas::tag(canvas, lattice, first, &text, Ink::FRAME, stroke.colour());
    }
}
