//! Keys and menus that send requests of their own, where those cannot be met or come twice.

use super::driver::Driver;
use crate::tui::worker::Opening;

#[test]
fn a_digit_that_the_grid_lacks_is_refused() {
    let mut screen = Driver::open(Opening::named("sudoku:4"));
    screen.press("9");
    screen.assert_shows("r1c1 has no value \"9\"");
    screen.assert_shows("0 clues");
}

#[test]
fn a_rule_that_does_not_suit_the_selection_is_refused_with_the_reason() {
    let mut screen = Driver::open(Opening::named("sudoku:4"));
    screen.press("space V");
    screen.enter("white\n");
    screen.assert_shows("White dot takes two cells side by side.");
}

#[test]
fn the_list_of_rules_stays_open_and_switches_one_rule_after_another() {
    let mut screen = Driver::open(Opening::named("map"));
    screen.press("R enter j enter");
    screen.assert_shows("2 rules off");

    screen.press("enter");
    screen.assert_shows("1 rule off");
    assert!(screen.app.has_popup());
}

#[test]
fn a_suggestion_is_followed_by_its_key_as_by_typing_it() {
    let lesson = r#"(title: "Colours", pages: [(text: "Colour it.", model: "map", tries: [
        ("set Venezuela red", ""), ("set Atlantis red", ""), ("count", "")])])"#;
    let mut screen = Driver::open(Opening::Pasted(lesson.into()));
    screen.press("enter");
    screen.assert_shows("Try :set Atlantis red");

    screen.press("T");
    screen.assert_shows("Try :count");
}
