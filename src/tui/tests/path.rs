//! Hints on the grid, the solve path's screen, and the rating in setting.

use super::driver::{Driver, plain_config};
use crate::tui::worker::Opening;

/// Made by `viable generate`. Its hardest step is a skyscraper.
const PUZZLE: &str =
    "52..9..74..4....9..1.6............83.7...2.1.2...3.......9...37..5..7.....21..6..";

fn playing() -> Driver {
    Driver::open(Opening::Pasted(PUZZLE.into()))
}

#[test]
fn a_player_is_asked_before_the_path_and_can_step_through_it() {
    let mut driver = playing();
    driver.press("H");
    driver.assert_shows("gives the answer away");

    driver.press("2");
    driver.assert_shows("Step 1 of");
    driver.press("right right left");
    driver.assert_shows("Step 2 of");
    driver.press("H");
    driver.assert_shows("4.3 skyscraper");
    driver.press("end");
    driver.assert_shows("The end");

    driver.press("esc");
    driver.assert_shows("to fill");
}

#[test]
fn the_path_is_drawn_in_any_window_and_in_ascii() {
    let mut driver = Driver::with(Opening::Pasted(PUZZLE.into()), plain_config());
    driver.press("H 2 n");
    for (columns, rows) in [(80, 24), (40, 12), (20, 6), (160, 50)] {
        driver.resize(columns, rows);
        driver.press("n N H end home");
        assert!(driver.text().is_ascii());
    }
    driver.assert_shows("Step 1 of");
}

#[test]
fn the_rating_follows_the_clues_in_setting() {
    let mut driver = playing();
    driver.press("p 2");
    driver.rest();
    driver.assert_shows("rated 4.3");

    driver.press("H");
    driver.assert_shows("Step 1 of");
    driver.press("esc");

    driver.enter(":retract 1\n");
    driver.rest();
    assert!(!driver.text().contains("rated"), "{}", driver.text());
}

#[test]
fn a_hint_is_told_in_stages_and_then_taken() {
    let mut driver = playing();
    driver.press("t");
    driver.assert_shows("Look at");
    assert!(!driver.text().contains("Technique"));
    driver.press("t t");
    driver.assert_shows("takes the step");

    driver.press("t");
    let notes = &driver.document().unwrap().puzzle_state().unwrap().notes;
    assert_eq!(notes.iter().filter(|note| note.entry.is_some()).count(), 1);
}
