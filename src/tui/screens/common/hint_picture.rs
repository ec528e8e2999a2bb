//! Draws a hint on a puzzle's picture: where it looks, its pattern, and what it changes.

use crate::puzzle::hint::{Hint, Side};
use crate::tui::widgets::puzzle::{Light, Picture, RuleLight, Standing};

/// The cells and the rules that make the argument.
pub fn draw_place(picture: &mut Picture, hint: &Hint) {
    for &cell in &hint.cells {
        picture.cells[cell].light = Some(Light::Pattern);
    }
    for &variant in &hint.variants {
        picture.rule_lights.insert(variant, RuleLight::Lit);
    }
}

/// Its candidates too, whether or not the player has marked them.
pub fn draw_pattern(picture: &mut Picture, hint: &Hint) {
    draw_place(picture, hint);

    let digits = picture.puzzle.digit_set();
    for mark in &hint.marks {
        let standing = match mark.side {
            Side::First => Standing::Lit,
            Side::Second => Standing::Opposite,
        };
        for digit in digits.of(mark.digits) {
            picture.cells[mark.cell].mark(digit, standing);
        }
    }
}

/// And what it changes.
pub fn draw_step(picture: &mut Picture, hint: &Hint) {
    draw_pattern(picture, hint);

    let digits = picture.puzzle.digit_set();
    for lost in &hint.remove {
        picture.cells[lost.cell].light = Some(Light::Target);
        for digit in digits.of(lost.digits) {
            picture.cells[lost.cell].mark(digit, Standing::Going);
        }
    }
    if let Some(clue) = hint.place {
        picture.cells[clue.cell].light = Some(Light::Target);
        picture.cells[clue.cell].mark(clue.digit, Standing::Lit);
    }
}
