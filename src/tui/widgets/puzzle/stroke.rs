//! One line of a rule as it is to be drawn, with the tone that tells it from the lines that it meets.

use super::form::Lattice;
use super::ink::{self, BLACK, Ink};
use super::pens::{band_colour, pen_ink};
use super::rules::{self, DrawnRule, Emphasis};
use crate::puzzle::Cell;
use crate::puzzle::figure::{Cap, Colour, Figure, Pen};

pub struct Stroke<'a> {
    pub cells: &'a [Cell],
    pub pen: Pen,
    pub caps: [Cap; 2],
    pub label: &'a str,
    emphasis: Emphasis,
    /// Tells it from the lines of its kind that it meets.
    pub tone: usize,
}

impl Stroke<'_> {
    pub fn colour(&self) -> Colour {
        let colour = ink::blend(band_colour(self.pen), BLACK, [0, 18, 30][self.tone % 3]);
        self.emphasis.band(colour)
    }

    pub fn ink(&self) -> Ink {
        let mut plain = pen_ink(self.pen);
        if self.tone > 0 {
            plain.colour = [Colour(0xAF5F00), Colour(0x008787)][(self.tone - 1) % 2];
        }
        self.emphasis.ink(plain)
    }

    /// Its steps between cells that touch.
    pub fn steps(&self, lattice: &Lattice) -> Vec<[Cell; 2]> {
        let steps = self.cells.windows(2).map(|pair| [pair[0], pair[1]]);
        let touch = |&[a, b]: &[Cell; 2]| lattice.puzzle.direction(a, b).is_to_touching();
        steps.filter(touch).collect()
    }

    /// Lines that start from one bulb or circle are one figure to the eye, and do not count.
    pub fn meets(&self, other: &Stroke, lattice: &Lattice) -> bool {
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
    pub fn ends(&self) -> impl Iterator<Item = (Cap, Cell)> {
        let cells = self.cells.first().into_iter().chain(self.cells.last());
        self.caps.into_iter().zip(cells.copied())
    }
}

/// The heaviest come first, so that the others lie on them.
pub fn strokes<'a>(lattice: &Lattice, rules: &'a [DrawnRule]) -> Vec<Stroke<'a>> {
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
