//! Being the algorithm, predicting its steps, and the lessons that ask for both.

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::driver::{Driver, plain_config};
use crate::base::CancelToken;
use crate::classroom::practice::{Exercise, ExerciseKind};
use crate::document::lesson::{LESSONS, Lesson};
use crate::tui::widgets::text::wrap;
use crate::tui::worker::Opening;

fn practice(model: &str, method: &str) -> Driver {
    let mut screen = Driver::open(Opening::named(model));
    screen.enter(&format!(":practice {method}\n"));
    screen
}

fn page(name: &str, place: usize) -> Driver {
    let mut screen = Driver::open(Opening::Lesson(Lesson::open(name).unwrap(), place));
    await_question(&mut screen);
    screen
}

fn await_question(screen: &mut Driver) {
    if screen.text().contains("Running on") {
        screen.run_until(|own| !own.text().contains("Running on"));
    }
}

/// Clicks the last place that shows the text.
fn click(screen: &mut Driver, text: &str) {
    let lines = screen.lines();
    let row = lines.iter().rposition(|line| line.contains(text)).unwrap();
    let before = &lines[row][..lines[row].rfind(text).unwrap()];
    screen.send(Event::Mouse(MouseEvent {
        kind: MouseEventKind::Down(MouseButton::Left),
        column: before.chars().count() as u16,
        row: row as u16,
        modifiers: KeyModifiers::NONE,
    }));
}

#[test]
fn a_search_by_hand_fails_goes_back_and_is_scored() {
    let mut screen = practice("queens:4", "fc");
    screen.press("enter");
    screen.assert_shows("q2 loses 1 and 2");
    screen.press("enter");
    screen.assert_shows("Dead end");
    screen.press("u");
    screen.assert_shows("1 node ");

    screen.press("backspace");
    screen.assert_shows("proves nothing");
    screen.press("right enter enter enter enter");
    screen.assert_shows("This is a solution");
    screen.run_until(|own| own.text().contains("heuristics take"));
    screen.press("S");
    screen.assert_shows("with 0 hints, 1 undo");
}

#[test]
fn an_arc_says_why_it_came_back() {
    let mut screen = page("arcs", 3);
    screen.press("enter enter enter");
    screen.assert_shows("again: B lost 4");
    assert!(!screen.text().contains("Done"));

    screen.press("enter enter");
    screen.assert_shows("yet it is not solved");
    screen.assert_shows("Done");
    screen.press("|");
    screen.assert_shows("Split, and take A = 1 first");
}

#[test]
fn a_click_points_and_another_moves() {
    let mut screen = page("arcs", 3);
    click(&mut screen, "C → B  ");
    screen.assert_shows("Click it again");
    click(&mut screen, "C → B  ");
    screen.assert_shows("C loses 1");
}

#[test]
fn a_miss_is_explained_and_counted() {
    let mut screen = page("arcs", 1);
    screen.press("space enter");
    screen.assert_shows("wrong about 2 values");
    screen.assert_shows("A = 1 stays");
    screen.assert_shows("A = 4 goes");

    screen.press("enter");
    await_question(&mut screen);
    screen.press("space enter");
    screen.assert_shows("Right.");
    screen.assert_shows("1 of 2 right");
}

#[test]
fn a_lessons_question_is_tried_until_it_is_right_and_leads_on() {
    let mut screen = page("problems", 3);
    screen.press("1");
    screen.assert_shows("WA is red, and it borders SA.");
    screen.press("enter 3");
    screen.assert_shows("0 of 1 right");
    screen.assert_shows("Done. Press ] for Lesson 2");
    screen.press("enter");
    screen.assert_shows("Lesson 2: Backtracking · 1 of");
}

#[test]
fn the_first_task_speaks_of_nothing_untaught() {
    let mut screen = page("problems", 2);
    screen.press("enter enter t");
    screen.assert_shows("Take back NT = red");
    screen.assert_shows("! clash ~ out");
    for word in ["backtracking", "node", "propagat"] {
        assert!(!screen.text().contains(word), "{word}");
    }
}

#[test]
fn a_question_marks_the_supports_and_then_their_clash() {
    let mut screen = page("dead-ends", 2);
    assert_eq!(screen.text().matches("✓green").count(), 2);
    screen.press("2");
    assert_eq!(screen.text().matches("!green").count(), 2);
}

#[test]
fn the_pages_that_promise_a_gain_show_one() {
    let mut screen = page("heuristics", 3);
    screen.assert_shows("281 nodes");
    for _ in 0..7 {
        screen.press("t enter");
    }
    screen.run_until(|own| own.text().contains("heuristics take 7"));

    let mut screen = page("local", 0);
    screen.press("G");
    screen.run_until(|own| own.text().contains("after 3 moves"));
}

#[test]
fn every_page_leaves_room_for_its_work() {
    for name in LESSONS.map(|lesson| lesson.name) {
        for (number, page) in (1..).zip(Lesson::open(name).unwrap().pages) {
            let rows = wrap(&page.text, 78).len();
            assert!(rows <= 3, "{name}, page {number} takes {rows} rows");
        }
    }
}

#[test]
fn the_smallest_plain_terminal_shows_the_cursor_and_the_answer() {
    let mut screen = Driver::with(Opening::named("queens:8"), plain_config());
    screen.resize(40, 12);
    screen.enter(":practice fc\n");
    screen.press("G");
    screen.assert_shows(">q8");
    screen.press("p enter");
    screen.assert_shows("You are wrong");
    screen.press("enter v v v v tab enter t S esc | backspace R esc");
    assert!(!screen.text().contains("You are"));
}

#[test]
fn a_model_without_listed_values_is_refused() {
    let model = r#"(variables: [(name: "x", domain: Int(0, 1000000))])"#;
    let mut screen = Driver::open(Opening::Pasted(model.into()));
    screen.enter(":practice fc\n");
    screen.assert_shows("needs listed values");
}

#[test]
fn an_exercise_opens_and_its_hints_lead_through_it() {
    let exercise = Exercise::new(ExerciseKind::Mac, 7, &CancelToken::unlimited()).unwrap();
    let mut screen = Driver::open(Opening::Lesson(Lesson::of_exercise(&exercise), 0));
    screen.assert_shows("B + D == 3");
    screen.press("t enter t backspace t enter t backspace t enter t enter");
    screen.assert_shows("This is a solution");
    screen.assert_shows("4 nodes");
    screen.assert_shows("Done");
}

#[test]
fn watching_goes_on_from_the_step_that_was_predicted() {
    let mut screen = Driver::open(Opening::named("queens:4"));
    screen.enter(":watch fc\np");
    await_question(&mut screen);
    screen.assert_shows("Next comes q1 = 1");
    screen.press("enter esc");
    screen.run_until(|own| own.text().contains("Try q1 = 1"));

    screen.press("p");
    await_question(&mut screen);
    screen.assert_shows("Next comes q2 = 3");
    screen.assert_shows("0 of 1 right");
    screen.press("esc P");
    screen.assert_shows("You are forward checking");
}
