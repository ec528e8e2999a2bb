//! Shapes around a digit, and the clues that stand on the sides and corners of cells.

use super::canvas::{Canvas, Layer, Patch, columns};
use super::form::Lattice;
use super::glyphs;
use super::ink::{Ink, is_grey};
use super::rules::{self, DrawnRule, Emphasis};
use super::shapes::paint_disc;
use crate::base::text::join;
use crate::puzzle::Cell;
use crate::puzzle::figure::{Badge, Cap, Colour, Figure, Weight};
use crate::tui::theme::Role;

pub const CORNER_GROUND: Colour = Colour(0xFFFFD7);

/// The colours of a puzzle's badges.
#[derive(Clone, Copy, PartialEq)]
pub enum Palette {
    /// Discs and squares are grey, as they are in print.
    Grey,
    /// A grey band runs over one of them, and would hide it.
    Tinted,
}

impl Palette {
    pub fn of<'a>(figures: impl Iterator<Item = &'a Figure>) -> Palette {
        let mut badged = Vec::new();
        let mut banded: Vec<Cell> = Vec::new();
        for figure in figures {
            match figure {
                Figure::Badge {
                    cell,
                    badge: Badge::Circle | Badge::Square,
                } => badged.push(cell),
                Figure::Line { cells, pen, .. }
                    if pen.weight != Weight::Thin && is_grey(pen.colour) =>
                {
                    banded.extend(cells);
                }
                _ => {}
            }
        }
        match badged.into_iter().any(|cell| banded.contains(cell)) {
            true => Palette::Tinted,
            false => Palette::Grey,
        }
    }

    fn of_rules(rules: &[DrawnRule]) -> Palette {
        Palette::of(rules::figures(rules).map(|(_, figure)| figure))
    }

    pub fn colour(self, badge: Badge) -> Colour {
        match badge {
            Badge::Circle | Badge::Square if self == Palette::Grey => Colour(0xD0D0D0),
            Badge::Circle => Colour(0xAFD7D7),
            Badge::Square => Colour(0xD7D7AF),
            Badge::Low => Colour(0xD7D7FF),
            Badge::High => Colour(0xFFD7AF),
        }
    }
}

pub fn badge_ink(badge: Badge) -> Ink {
    match badge {
        Badge::Circle => Ink::new(Colour(0x6C6C6C), Role::Mark),
        _ => Ink::new(Colour(0x444444), Role::Mark).bold(),
    }
}

/// Whether a badge is a painted shape, and not a pair of brackets. A bulb or a ring would hide one.
fn is_painted(canvas: &Canvas, lattice: &Lattice, rules: &[DrawnRule], cell: Cell) -> bool {
    let is_round = |cap: &Cap| matches!(cap, Cap::Bulb | Cap::Ring);
    let hides = |(_, figure): (_, &Figure)| match figure {
        Figure::Pill { cells, .. } => cells.contains(&cell),
        Figure::Line {
            cells, start, end, ..
        } => {
            is_round(start) && cells.first() == Some(&cell)
                || is_round(end) && cells.last() == Some(&cell)
        }
        _ => false,
    };
    canvas.has_paper() && lattice.is_roomy() && !rules::figures(rules).any(hides)
}

/// They lie under the lines.
pub fn paint_badges(canvas: &mut Canvas, lattice: &Lattice, rules: &[DrawnRule]) {
    let palette = Palette::of_rules(rules);
    let reach = ((lattice.rows - 3) / 2).max(1);
    for (rule, figure) in rules::figures(rules) {
        let &Figure::Badge { cell, badge } = figure else {
            continue;
        };
        if !is_painted(canvas, lattice, rules, cell) {
            continue;
        }

        let colour = rule.emphasis.ground(palette.colour(badge));
        let core = lattice.core(cell);
        match badge {
            Badge::Circle => paint_disc(canvas, lattice, &[cell], colour),
            Badge::Square => {
                let spare = i32::from(core.width() > 4 * reach + 3);
                canvas.fill(core.grown(-spare, reach), colour);
            }
            Badge::Low | Badge::High => canvas.fill(core.grown(0, reach), colour),
        }
    }
}

fn draw_brackets(
    canvas: &mut Canvas,
    lattice: &Lattice,
    cell: Cell,
    badge: Badge,
    palette: Palette,
    emphasis: Emphasis,
) {
    let colour = emphasis.ground(palette.colour(badge));
    let [left, right] = lattice.flanks(canvas, cell);
    canvas.fill(Patch::at(left).union(Patch::at(right)), colour);
    let ink = emphasis.ink(badge_ink(badge));
    for (point, glyph) in [left, right]
        .into_iter()
        .zip(glyphs::badge(canvas.theme, badge))
    {
        canvas.put(point, glyph, ink, Layer::Text);
    }
}

fn draw_edge(canvas: &mut Canvas, lattice: &Lattice, [a, b]: [Cell; 2], text: &str, ink: Ink) {
    let middle = lattice.between(a, b);
    let is_on_row = lattice.puzzle.direction(a, b).right == 0;
    let places = [0, 1, -1].map(|step| match is_on_row || lattice.rows == 1 {
        true => Patch::row(middle.moved(step, 0), columns(text)),
        false => Patch::row(middle.moved(0, -step), columns(text)),
    });
    let free = places.into_iter().find(|&place| !canvas.has_text(place));
    let place = free.unwrap_or(places[0]);

    // A gap in the line makes the sign stand out.
    if is_on_row && lattice.columns > 4 {
        canvas.clear(place.grown(1, 0));
    }
    canvas.write(place.start(), text, ink);
}

fn draw_corner(canvas: &mut Canvas, lattice: &Lattice, cell: Cell, digits: &[i64], ink: Ink) {
    let digits = match digits {
        [] => "?".into(),
        _ => join(digits, lattice.puzzle.digit_separator()),
    };
    let text = match columns(&digits) + 2 <= lattice.columns + 1 {
        true => format!("({digits})"),
        false => digits,
    };
    let corner = lattice.corner(lattice.puzzle.position(cell));
    let place = Patch::row(corner.moved(-(columns(&text) - 1) / 2, 0), columns(&text));
    canvas.fill(place, CORNER_GROUND);
    canvas.write(place.start(), &text, ink);
}

pub fn draw(canvas: &mut Canvas, lattice: &Lattice, rules: &[DrawnRule]) {
    let palette = Palette::of_rules(rules);
    for (rule, figure) in rules::figures(rules) {
        let ink = rule.emphasis.label_ink(Ink::CLUE);
        match figure {
            &Figure::Badge { cell, badge } => {
                let has_chevrons = matches!(badge, Badge::Low | Badge::High);
                if has_chevrons || !is_painted(canvas, lattice, rules, cell) {
                    draw_brackets(canvas, lattice, cell, badge, palette, rule.emphasis);
                }
            }
            Figure::Edge { cells, sign, label } => {
                draw_edge(
                    canvas,
                    lattice,
                    *cells,
                    &glyphs::edge(canvas.theme, *sign, label),
                    ink,
                );
            }
            Figure::Corner { cell, digits } => draw_corner(canvas, lattice, *cell, digits, ink),
            _ => {}
        }
    }
}
