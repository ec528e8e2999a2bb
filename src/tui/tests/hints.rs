//! What a player is told, where it is shown, and what is asked before the answer is.

use super::driver::Driver;
use crate::tui::worker::Opening;

fn playing() -> Driver {
    Driver::open(Opening::Pasted("1..4.4....4.43.1".into()))
}

#[test]
fn a_digit_is_called_wrong_only_by_a_check() {
    let mut driver = playing();
    driver.press("right 1");
    driver.assert_shows("1, clashes");
    driver.press("K");
    driver.assert_shows("1, wrong");
}

#[test]
fn a_player_is_asked_before_a_command_or_marks_show_the_answer() {
    let mut driver = playing();
    for line in ["domains", "why r1c2 2", "complete", "solutions 2", "path"] {
        driver.enter(&format!(":{line}\n"));
        driver.assert_shows("Show the answer?");
        driver.press("enter");
        assert!(!driver.text().contains("Show the answer?"));
    }
    driver.enter(":path\n");
    driver.press("2");
    driver.assert_shows("Step 1 of");

    driver.press("esc a 5");
    driver.assert_shows("Show the answer?");
    assert!(driver.document().unwrap().auto_marks().is_none());
    driver.press("2");
    assert!(driver.document().unwrap().auto_marks().is_some());
}

#[test]
fn presses_made_while_a_hint_is_worked_out_all_count() {
    let mut driver = playing();
    driver.enter("ttttttt");
    driver.assert_shows("8 cells to fill");
    driver.assert_shows("takes the step");
}

#[test]
fn a_long_hint_has_the_side_to_itself_and_is_paged_there() {
    let mut driver = Driver::open(Opening::named("sampler"));
    driver.press("t t t");
    driver.assert_shows("takes the step");
    assert!(!driver.text().contains("in full"));

    driver.resize(40, 12);
    driver.draw();
    driver.assert_shows("t reads on");
    driver.press("t");
    driver.assert_shows("takes the step");
    driver.press("pageup");
    driver.assert_shows("Technique");
}

#[test]
fn progress_keeps_its_place_in_the_title_before_the_names_of_rules() {
    let mut driver = Driver::open(Opening::named("sudoku:4"));
    driver.enter(":variant add disjoint\n:variant add diagonals\n");
    driver.enter(":title A title of some length\n");
    driver.press("p");
    assert!(driver.lines()[0].contains("16 cells to fill"));
}
