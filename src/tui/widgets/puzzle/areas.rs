//! Cages and shaded cells: their tints, their outlines and their labels.

use rustc_hash::FxHashSet;

use super::canvas::{Canvas, Layer, Patch, Point, columns};
use super::form::Lattice;
use super::glyphs::{self, DOWN, LEFT, RIGHT, UP};
use super::ink::Ink;
use super::rules::{self, DrawnRule, Emphasis};
use crate::puzzle::figure::{Colour, Figure};
use crate::puzzle::{Cell, Direction, Puzzle};
use crate::tui::theme::Role;

/// None is yellow or blue, as the cursor and the selection are.
pub const TINTS: [Colour; 6] = [
    Colour(0xFFD7D7),
    Colour(0xD7FFD7),
    Colour(0xD7D7FF),
    Colour(0xD7FFFF),
    Colour(0xFFD7AF),
    Colour(0xFFD7FF),
];

pub const OUTLINE: Ink = Ink::new(Colour(0x585858), Role::Mark);
pub const SUM: Ink = Ink::new(Colour(0x870000), Role::Mark).bold();

pub struct Cage<'a> {
    pub cells: &'a [Cell],
    label: &'a str,
    tint: Colour,
    pub emphasis: Emphasis,
}

fn touch(puzzle: &Puzzle, one: &[Cell], other: &[Cell]) -> bool {
    let is_near = |a, b| a == b || puzzle.direction(a, b).is_to_touching();
    one.iter().any(|&a| other.iter().any(|&b| is_near(a, b)))
}

/// With tints that differ wherever two touch, even at a corner.
pub fn cages<'a>(puzzle: &Puzzle, rules: &'a [DrawnRule]) -> Vec<Cage<'a>> {
    let mut cages = Vec::new();
    for (rule, figure) in rules::figures(rules) {
        if let Figure::Cage { cells, label } = figure {
            cages.push(Cage {
                cells,
                label,
                tint: TINTS[0],
                emphasis: rule.emphasis,
            });
        }
    }

    let are_neighbours = |a: usize, b: usize| touch(puzzle, cages[a].cells, cages[b].cells);
    let numbers = rules::colouring(cages.len(), are_neighbours);
    for (cage, number) in cages.iter_mut().zip(numbers) {
        cage.tint = cage.emphasis.ground(TINTS[number % TINTS.len()]);
    }
    cages
}

struct Shade<'a> {
    cells: &'a [Cell],
    colour: Colour,
    tag: String,
    emphasis: Emphasis,
}

/// Where several rules share a sign that is no letter, as clones do, each gets a number and a tint.
fn shades(rules: &[DrawnRule]) -> Vec<Shade<'_>> {
    let mut shades = Vec::new();
    for (rule, figure) in rules::figures(rules) {
        let Figure::Shade {
            cells,
            colour,
            letter,
        } = figure
        else {
            continue;
        };
        let has_sign = |other: &&DrawnRule| matches!(other.figures.first(), Some(Figure::Shade { letter: own, .. }) if own == letter);
        let alike = Vec::from_iter(rules.iter().filter(has_sign).map(|other| other.place));
        let nth = alike.iter().position(|&place| place == rule.place);

        let (mut tag, mut colour) = (letter.to_string(), *colour);
        if let Some(nth) = nth.filter(|_| alike.len() > 1 && !letter.is_alphabetic()) {
            tag += &(nth + 1).to_string();
            if nth > 0 {
                colour = TINTS[(nth + 2) % TINTS.len()];
            }
        }
        shades.push(Shade {
            cells,
            colour: rule.emphasis.ground(colour),
            tag,
            emphasis: rule.emphasis,
        });
    }
    shades
}

pub fn tint(canvas: &mut Canvas, lattice: &Lattice, cages: &[Cage], rules: &[DrawnRule]) {
    for cage in cages {
        for patch in lattice.area(cage.cells) {
            canvas.tint(patch, cage.tint);
        }
    }

    let is_caged = |cell: &Cell| cages.iter().any(|cage| cage.cells.contains(cell));
    for shade in shades(rules) {
        let (caged, free): (Vec<Cell>, Vec<Cell>) = shade.cells.iter().copied().partition(is_caged);
        for patch in lattice.area(&free) {
            canvas.tint(patch, shade.colour);
        }
        // The cage's tint stays in sight around it.
        for cell in caged {
            let rim = i32::from(lattice.has_inner_outlines());
            canvas.fill(lattice.inside(cell).grown(-1, -rim), shade.colour);
        }
    }
}

/// Runs along the rim of each cage's area.
pub fn outline_inside(canvas: &mut Canvas, lattice: &Lattice, cages: &[Cage]) {
    for cage in cages {
        let patches = lattice.area(cage.cells).into_iter();
        let area = FxHashSet::from_iter(patches.flat_map(Patch::points));
        let is_on_rim = |point: Point| {
            let mut around = Patch::at(point).grown(1, 1).points();
            area.contains(&point) && around.any(|near| !area.contains(&near))
        };

        for &point in area.iter().filter(|&&point| is_on_rim(point)) {
            let mut arms = 0;
            for (arm, right, down) in [(UP, 0, -1), (RIGHT, 1, 0), (DOWN, 0, 1), (LEFT, -1, 0)] {
                if is_on_rim(point.moved(right, down)) {
                    arms |= arm;
                }
            }
            let ink = cage.emphasis.ink(OUTLINE);
            canvas.put(point, glyphs::outline(arms), ink, Layer::Outline);
        }
    }
}

/// Writes in a cell's head, on a ground that ties the text to that cell.
pub fn tag(
    canvas: &mut Canvas,
    lattice: &Lattice,
    cell: Cell,
    text: &str,
    ink: Ink,
    ground: Colour,
) {
    let place = lattice.room_in_head(canvas, cell, columns(text));
    canvas.fill(place, ground);
    canvas.write(place.start(), text, ink);
}

pub fn label(canvas: &mut Canvas, lattice: &Lattice, cages: &[Cage], rules: &[DrawnRule]) {
    for cage in cages {
        if let Some(&first) = cage.cells.iter().min() {
            let ink = cage.emphasis.label_ink(SUM);
            tag(canvas, lattice, first, cage.label, ink, cage.tint);
        }
    }

    for shade in shades(rules) {
        for &cell in shade.cells {
            // On paper, the colour carries a tag on to the neighbours.
            let goes_on = |direction| {
                let before = lattice.puzzle.step(cell, direction);
                before.is_some_and(|before| shade.cells.contains(&before))
            };
            let is_told =
                canvas.has_paper() && (goes_on(Direction::UP) || goes_on(Direction::LEFT));
            if !is_told || lattice.is_roomy() {
                let ink = shade.emphasis.label_ink(OUTLINE);
                tag(canvas, lattice, cell, &shade.tag, ink, shade.colour);
            }
        }
    }
}
