//! The first screen, while the level is still being established behind it.

use super::driver::{Driver, config, plain_config};
use crate::model::{ValueId, ValueSet};
use crate::tui::screens::values_drawn_as_viable;
use crate::tui::worker::Opening;

/// Far too hard for `gic` ever to open it, and instant under `ac`.
const ENDLESS: &str = "random:200,10,0.1,0.21,1";

fn is_opening(screen: &Driver) -> bool {
    screen.document().is_some_and(|own| own.is_opening())
}

fn endless() -> Driver {
    let mut screen = Driver::launch(Opening::named(ENDLESS), plain_config());
    screen.run_until(|screen| is_opening(screen) && screen.text().contains("Opening, "));
    screen
}

#[test]
fn the_first_screen_marks_each_value_as_unproved_and_offers_the_ways_out() {
    let mut screen = endless();
    assert!(values_drawn_as_viable(screen.document().unwrap()).is_empty());
    for wanted in [
        "9?",
        "A value with ? is not",
        "esc cancels",
        "L quicker level",
    ] {
        screen.assert_shows(wanted);
    }

    screen.press("esc");
    assert!(screen.document().is_none());
    screen.assert_shows("Opening was cancelled");
}

#[test]
fn closing_the_help_does_not_cancel_the_opening() {
    let mut screen = endless();
    screen.type_ahead("?\x1b");
    assert!(!screen.app.has_popup());

    screen.enter(":level ac\n");
    assert!(screen.document().unwrap().is_consistent());
}

#[test]
fn a_level_that_is_chosen_meanwhile_opens_instead_and_takes_the_keys_typed_before_it() {
    let mut screen = endless();
    screen.type_ahead("jl\n");
    screen.run_until(|screen| screen.text().contains("then 1 request"));
    screen.enter("L/none\n");

    assert_eq!(screen.document().unwrap().snapshot().level.name, "none");
    assert_eq!(screen.decisions().len(), 1);
    screen.press("u");
    assert!(screen.decisions().is_empty());
    assert_eq!(screen.document().unwrap().snapshot().level.name, "none");
}

#[test]
fn keys_typed_while_the_file_is_read_reach_its_screen() {
    let mut screen = Driver::launch(Opening::named("queens:6"), config("()"));
    screen.enter(":set q1 2\n");
    assert_eq!(screen.decisions(), ["set q1 2"]);
}

#[test]
fn a_cell_shows_the_values_that_are_proved_so_far_and_a_sign_for_the_rest() {
    let mut screen = Driver::launch(Opening::named("sudoku:4"), plain_config());
    // The worker's answer is not heard, so the screen stays on this report.
    screen.run_until(is_opening);
    screen.app.store().worker.wait_until_idle();
    let present = ValueSet::full(screen.document().unwrap().model().value_count());
    let mut unproved = present.clone();
    unproved.remove(ValueId::new(2));

    let job = screen.app.store().job().unwrap();
    job.cancel.progress().unwrap().values = Some((present, unproved));
    screen.draw();
    screen.assert_shows("3 ?");
    screen.assert_shows("1? 2? 3 4?");
}
