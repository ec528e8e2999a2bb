//! Playing a puzzle by keys: what opens hidden, marks, clashes, the timer and the caption's form.

use std::path::Path;
use std::time::Duration;

use crossterm::event::Event;

use super::driver::{Driver, config, plain_config};
use crate::document::journal;
use crate::document::{Layer, PuzzleState, Stage};
use crate::tui::config::Config;
use crate::tui::worker::{Ending, Opening};

/// Its one solution has the rows 1234, 3412, 2143 and 4321.
const PUZZLE: &str = "1..4.4....4.43.1";
const SOLVING: &str = "right 2 right 3 down 1 right 2 left left left 3 down 2 right 1 \
    right right 3 down left 2";

fn playing() -> Driver {
    Driver::open(Opening::Pasted(PUZZLE.into()))
}

fn with_state_in(folder: &Path, opening: Opening) -> Driver {
    let journal = Some(folder.into());
    Driver::with(
        opening,
        Config {
            journal,
            ..config("()")
        },
    )
}

fn state(driver: &Driver) -> &PuzzleState {
    driver.document().unwrap().puzzle_state().unwrap()
}

fn written(driver: &Driver, name: &str, layer: Layer) -> Vec<i64> {
    let state = state(driver);
    state.notes[state.puzzle.cell(name).unwrap()]
        .layer(layer)
        .to_vec()
}

fn stage(driver: &Driver) -> Stage {
    driver.app.store().play.stage
}

fn wait(driver: &mut Driver, seconds: u64) {
    driver.app.pass_time(Duration::from_secs(seconds));
    driver.draw();
}

#[test]
fn a_puzzle_without_digits_opens_for_playing_and_no_value_is_worked_out() {
    let mut setter = Driver::open(Opening::named("sudoku:4"));
    assert_eq!(stage(&setter), Stage::Setting);
    setter.enter(":variant add thermometer r1c1 r1c2 r1c3 r1c4\n");
    let sheet = state(&setter).sheet(&[]);

    let mut driver = Driver::launch(Opening::Puzzle { sheet, file: None }, config("()"));
    driver.run_until(|driver| driver.document().is_some());
    driver.assert_shows("playing 0:00");
    driver.settle();
    driver.press("1 u U t K e esc");
    assert_eq!(written(&driver, "r1c1", Layer::Digit), [1]);
    assert_eq!(driver.document().unwrap().domains().present.count(), 0);
}

#[test]
fn setting_a_puzzle_from_outside_is_asked_about_once() {
    let mut driver = playing();
    driver.press("p");
    driver.assert_shows("Show the answer?");
    driver.press("enter");
    assert_eq!(stage(&driver), Stage::PlayingUnseen);

    driver.press("p 2");
    assert_eq!(stage(&driver), Stage::Setting);
    driver.assert_shows("unique");
    driver.press("p");
    assert_eq!(stage(&driver), Stage::Playing);
    driver.press("p");
    assert_eq!(stage(&driver), Stage::Setting);
}

#[test]
fn a_puzzle_with_no_solution_says_so_and_can_be_mended() {
    let mut driver = Driver::open(Opening::Pasted("12.....3...4....".into()));
    driver.app.store().worker.wait_until_counted();
    driver.settle();
    driver.assert_shows("has no");

    driver.press("p 2");
    assert_eq!(stage(&driver), Stage::Setting);
    driver.assert_shows("No solution");
}

#[test]
fn neither_the_export_preview_nor_completion_shows_the_answer() {
    let mut driver = playing();
    driver.press("p 2 p e");
    for _ in 0..12 {
        driver.rest();
        assert!(!driver.text().contains("123434"), "{}", driver.text());
        driver.press("down");
    }
    driver.assert_shows("holds the answer");

    driver.press("esc");
    driver.enter(":set r1c2 ");
    driver.press("tab");
    assert_eq!(driver.app.typed_line().map(str::trim), Some("set r1c2 1"));
}

#[test]
fn each_mode_writes_its_layer_in_the_selected_cells() {
    let mut driver = playing();
    driver.press("shift-right shift-right X 2 C 2 3 V 7");
    driver.assert_shows("[colour]");
    for name in ["r1c2", "r1c3"] {
        assert_eq!(written(&driver, name, Layer::Corner), [2]);
        assert_eq!(written(&driver, name, Layer::Centre), [2, 3]);
    }
    assert_eq!(written(&driver, "r1c1", Layer::Colour), [7]);
    assert!(written(&driver, "r1c1", Layer::Centre).is_empty());

    driver.press("X backspace");
    assert!(written(&driver, "r1c2", Layer::Corner).is_empty());
    driver.press("Z left 2");
    assert_eq!(written(&driver, "r1c3", Layer::Centre), [3]);
    driver.press("2");
    assert!(written(&driver, "r1c2", Layer::Digit).is_empty());
    driver.press("u u");
    assert_eq!(written(&driver, "r1c3", Layer::Centre), [2, 3]);
}

#[test]
fn clashes_show_at_once_unless_that_was_switched_off_in_an_earlier_run() {
    let folder = tempfile::tempdir().unwrap();
    let open = || with_state_in(folder.path(), Opening::Pasted(PUZZLE.into()));
    let mut driver = open();
    driver.press("right 1");
    driver.assert_shows("1 repeats in row 1: r1c1 and r1c2.");
    driver.press("!");
    assert!(!driver.text().contains("repeats"));

    let mut again = open();
    again.press("right 1");
    assert!(!again.text().contains("repeats"));
}

#[test]
fn the_timer_runs_only_while_there_is_something_to_solve_in_view() {
    let mut driver = playing();
    wait(&mut driver, 61);
    driver.assert_shows("playing 1:01");
    assert_eq!(driver.app.longest_sleep(), Some(Duration::from_secs(1)));
    assert!(!driver.document().unwrap().snapshot().unsaved);

    driver.press("P right 2 u");
    wait(&mut driver, 100);
    driver.assert_shows("paused 1:01");
    assert!(!driver.lines()[1..].concat().contains('4') && driver.app.longest_sleep().is_none());

    driver.press("P");
    driver.press(&SOLVING.replace("down left 2", "down left 3"));
    driver.assert_shows("The grid is full, but not right yet.");
    wait(&mut driver, 4);
    driver.press("2");
    wait(&mut driver, 100);
    driver.assert_shows("Solved in 1:05. Well done!");

    driver.press("R 1");
    driver.assert_shows("playing 0:00");
    assert!(written(&driver, "r1c2", Layer::Digit).is_empty());
}

#[test]
fn saved_work_and_the_journal_keep_the_time_and_the_screen() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("w.ron").display().to_string();
    let journals = folder.path().join("state");

    let mut driver = with_state_in(&journals, Opening::Pasted(PUZZLE.into()));
    wait(&mut driver, 30);
    driver.enter(&format!(":save {file:?}\n"));
    let saved = Driver::open(Opening::named(&file));
    saved.assert_shows("playing 0:30");
    assert_eq!(stage(&saved), Stage::PlayingUnseen);

    driver.press("right 2");
    wait(&mut driver, 15);
    driver.app.finish(Ending::Clean);
    let work = journal::recent(&journals).remove(0);
    let mut resumed = Driver::open(Opening::Recent(work));
    resumed.assert_shows("playing 0:45");

    resumed.press("p 2");
    resumed.enter(&format!(":save \"{}2\"\n", file.replace('\\', "/")));
    let set = Driver::open(Opening::named(&format!("{file}2")));
    assert_eq!(stage(&set), Stage::Setting);

    let old = include_str!("../../../tests/saved/puzzle-1.ron");
    assert_eq!(
        stage(&Driver::open(Opening::Pasted(old.into()))),
        Stage::Playing
    );
}

#[test]
fn the_form_writes_the_whole_caption_in_one_step() {
    let mut driver = Driver::open(Opening::named("sudoku:4"));
    driver.enter("TQuiet: ü?\nAnn\nOne");
    driver.send(Event::Paste("\u{1b}[2J\r\nTwo".into()));
    driver.press("enter 3 up home > ctrl-r esc");
    driver.assert_shows("esc again drops it");
    driver.press("ctrl-s");

    driver.assert_shows("Quiet: ü? by Ann");
    assert_eq!(
        state(&driver).caption.rules_text,
        "One\u{fffd}[2J\n>Two\n3\nPlace 1 to 4 once each in every row, column and box."
    );
    driver.press("u");
    assert_eq!(state(&driver).caption, Default::default());
}

#[test]
fn the_form_keeps_its_caret_in_view_in_the_smallest_window() {
    let mut driver = Driver::with(Opening::named("sampler"), plain_config());
    driver.resize(40, 12);
    driver.press("T tab tab");
    driver.send(Event::Paste("数独 ".repeat(200)));
    driver.enter("END");
    driver.assert_shows("END");
    driver.press("esc esc P");
    driver.assert_shows("Paused");
}

#[test]
fn rule_text_covers_the_grid_only_if_no_rule_was_read() {
    let board = |rules: &str| {
        let grid = ["[{},{},{},{}]"; 4].join(",");
        let json = format!(r#"{{"size":4,"grid":[{grid}],"ruleset":"Mind the gap."{rules}}}"#);
        Driver::open(Opening::Pasted(json))
    };
    board("").assert_shows("On opening");

    let with_rule = board(r#","odd":[{"cell":"R1C1"}]"#);
    with_rule.assert_shows("Only the rules in the legend are enforced. i tells");
    assert!(!with_rule.text().contains("On opening"));
}

#[test]
fn a_negative_number_is_typed_with_its_minus() {
    let mut driver = Driver::open(Opening::named("magic:3"));
    driver.enter(":variant add numbers -4..4\n");
    driver.press("p - 3");
    assert_eq!(written(&driver, "r1c1", Layer::Digit), [-3]);
}

#[test]
fn a_typed_decision_asks_before_it_gives_the_answer_away() {
    let mut driver = Driver::open(Opening::named("sampler"));
    driver.enter(":set r1c1 6\n");
    driver.assert_shows("Show the answer?");
}
