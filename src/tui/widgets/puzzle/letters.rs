//! The letters that tell the kinds of line apart, and the numbers at the two ends of a jump.

use super::areas;
use super::canvas::{Canvas, Patch, columns};
use super::form::Lattice;
use super::glyphs::{self};
use super::ink::Ink;
use super::pens::{has_lookalike, is_band};
use super::rules::{self, DrawnRule};
use super::stroke::{Stroke, strokes};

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
