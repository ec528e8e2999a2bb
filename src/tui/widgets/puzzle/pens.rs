//! What a rule's pen comes to in a terminal: a band or a stroke, and its colours.

use super::ink::{self, BLACK, Ink, PAPER};
use crate::puzzle::figure::{Cap, Colour, Figure, Pen, Weight};
use crate::tui::theme::{Role, Theme};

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
