//! Keys that come before the worker's answers, and pop-ups that outlive the state they were made for.

use super::driver::Driver;
use crate::tui::store::LastFrame;
use crate::tui::worker::Opening;

const CITY: &str = r#"(variables: [(name: "frame", domain: Of(["steel", "carbon"])), (name: "rack", domain: Bool),
    (name: "bell", domain: Bool)], constraints: [(rule: "frame == carbon => !rack & !bell")])"#;

fn city() -> Driver {
    Driver::open(Opening::Pasted(CITY.into()))
}

#[test]
fn keys_that_name_their_values_may_be_typed_ahead() {
    let mut screen = city();
    screen.enter("\nj\nj\nu");
    assert_eq!(screen.decisions(), ["set frame steel", "set rack true"]);
}

#[test]
fn a_pop_up_does_not_adopt_its_solution_over_a_newer_choice() {
    let mut screen = city();
    screen.enter(":complete\n:set frame carbon\n");
    screen.press("enter");
    assert_eq!(screen.decisions(), ["set frame carbon"]);
    screen.assert_shows("it was not done");
}

#[test]
fn a_pop_up_does_not_take_a_repair_that_was_offered_after_it() {
    let mut screen = city();
    screen.enter(":set frame carbon\n");
    screen.type_ahead(":repairs rack true\n:repairs bell true\n");
    screen.hear_one_answer();
    screen.press("enter");
    assert_eq!(screen.decisions(), ["set frame carbon"]);
}

#[test]
fn undo_typed_after_a_step_that_fails_takes_back_no_other() {
    let mut screen = city();
    screen.enter(":set frame carbon\n");
    screen.enter(":set rack maybe\nu");
    assert_eq!(screen.decisions(), ["set frame carbon"]);
}

#[test]
fn a_key_typed_ahead_does_not_retract_what_is_no_longer_the_last_decision() {
    let mut screen = city();
    screen.enter(":post frame == steel | rack\n");
    screen.enter("\nd");
    assert_eq!(screen.decisions().len(), 2);
}

#[test]
fn a_key_typed_for_one_model_does_not_reach_the_next() {
    let mut screen = Driver::open(Opening::named("queens:4"));
    screen.enter(":open queens:6\n\n");
    assert!(screen.decisions().is_empty());
    assert_eq!(screen.document().unwrap().model().variables.len(), 6);
}

#[test]
fn a_preview_leaves_the_screen_when_the_cursor_reaches_a_forced_variable() {
    let mut screen = city();
    screen.enter(":set frame carbon\n");
    assert!(screen.document().unwrap().preview().is_some());

    screen.type_ahead("j");
    assert_eq!(screen.app.follow_up(), LastFrame::Outdated);
    assert!(screen.document().unwrap().preview().is_none());
    assert_eq!(screen.app.follow_up(), LastFrame::Current);
}
