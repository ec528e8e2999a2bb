//! The keys that change the view of a puzzle's grid.

use super::driver::{Driver, plain_config};
use crate::puzzle::Cell;
use crate::tui::widgets::Target;
use crate::tui::worker::Opening;

#[test]
fn the_zoom_keeps_the_cursor_in_view() {
    let mut screen = Driver::open(Opening::named("sudoku:6"));
    let is_shown = |screen: &Driver, place| {
        let target = Target::Variable(Cell::new(place).var());
        screen.app.store().last_frame.has(target)
    };
    assert!(is_shown(&screen, 0) && is_shown(&screen, 35));

    screen.press("+ + +");
    assert!(is_shown(&screen, 0) && !is_shown(&screen, 35));
    screen.press("G l l l l l");
    assert!(!is_shown(&screen, 0) && is_shown(&screen, 35));
    screen.press("- - -");
    screen.assert_shows("The grid fits the window.");
    assert!(is_shown(&screen, 0) && is_shown(&screen, 35));
}

#[test]
fn the_digit_after_the_star_is_lit_and_not_entered() {
    let mut screen = Driver::open(Opening::named("sudoku:4"));
    screen.press("* 3");
    screen.assert_shows("3 is lit");
    screen.assert_shows("its places");
    assert!(screen.decisions().is_empty());

    screen.press("* 3");
    assert!(!screen.text().contains("its places"));
    assert_eq!(screen.decisions().len(), 1);
}

#[test]
fn the_rules_are_named_beside_the_grid_and_told_in_full_by_a_key() {
    let mut screen = Driver::with(Opening::named("sudoku:4"), plain_config());
    screen.enter(":variant add thermometer r1c1 r1c2\n");
    screen.assert_shows("@@T** thermometer");
    screen.assert_shows("r1c1 r1c2");

    screen.resize(40, 12);
    screen.press("I");
    screen.assert_shows("thermometer: digits");
    screen.press("G");
    screen.assert_shows("1. thermometer: r1c1 r1c2");
    screen.press("I");
    assert!(!screen.text().contains("Each rule"));
}
