//! The ways through a lesson, and what its screens tell a student who presses the likely keys.

use super::driver::Driver;
use crate::base::CancelToken;
use crate::classroom::practice::Milestone;
use crate::document::lesson::{Lesson, Page};
use crate::tui::worker::Opening;

const QUESTION: &str = r#"model: "australia", question: (text: "Which is a colour?", choices: [
    Wrong("Perth", "That is a city."), Right("Ochre", "So it is."), Wrong("Emu", "That is a bird.")])"#;
const PREDICTION: &str = r#"model: "queens:4", watch: ["bt"], predict: Jump, answers: 2"#;

/// The first of two pages.
fn page(fields: &str) -> Driver {
    let last = r#"(text: "The end.", model: "queens:4")"#;
    let lesson = format!(r#"(title: "Own", pages: [(text: "Do it.", {fields}), {last}])"#);
    let mut screen = Driver::open(Opening::Pasted(lesson));
    await_question(&mut screen);
    screen
}

fn await_question(screen: &mut Driver) {
    if screen.text().contains("Running on") {
        screen.run_until(|own| !own.text().contains("Running on"));
    }
}

fn after_command(model: &str, command: &str) -> Driver {
    let mut screen = Driver::open(Opening::named(model));
    screen.enter(&format!(":{command}\n"));
    screen
}

fn await_text(screen: &mut Driver, text: &str) {
    screen.run_until(|own| own.text().contains(text));
}

#[test]
fn escape_leaves_the_task_of_a_page_standing() {
    let mut screen = page(r#"model: "queens:4", practice: "fc""#);
    screen.press("enter esc");
    screen.assert_shows("Leave the lesson?");
    screen.press("esc");
    screen.assert_shows("Try q1 = 1");

    screen.press("p");
    screen.assert_shows("Predict");
    screen.press("esc");
    screen.assert_shows("You are forward checking");
    assert!(!screen.app.has_popup());

    screen.press("esc 2");
    screen.assert_shows("enter tries q1 = 1");
    screen.press("esc 3");
    screen.assert_shows("Open something else");

    for fields in [QUESTION, PREDICTION] {
        let mut screen = page(fields);
        screen.assert_shows("esc leave");
        let before = screen.text();
        screen.press("esc");
        screen.assert_shows("Leave the lesson?");
        screen.press("enter");
        assert_eq!(screen.text(), before);
    }
}

#[test]
fn escape_closes_what_was_opened_over_a_watched_page() {
    let mut screen = page(r#"model: "queens:4", watch: ["fc"]"#);
    screen.press("P");
    screen.assert_shows("You are forward checking");
    screen.press("esc");
    screen.assert_shows("space play");
    screen.press("esc");
    screen.assert_shows("Leave the lesson?");
}

#[test]
fn turning_back_leads_into_the_lesson_before() {
    let mut screen = Driver::open(Opening::Lesson(Lesson::open("2").unwrap(), 0));
    screen.assert_shows("Lesson 2");
    screen.assert_shows("[ previous");
    screen.press("[");
    let pages = Lesson::open("1").unwrap().pages.len();
    screen.assert_shows("Lesson 1");
    screen.assert_shows(&format!("{pages} of {pages}"));

    let mut screen = page(QUESTION);
    screen.press("2 [");
    screen.assert_shows("This is the first page.");
    screen.assert_shows("So it is.");
    assert!(!screen.text().contains("[ previous"));

    for number in ["0", "99"] {
        let fault = Lesson::open(number).err().unwrap();
        assert!(fault.to_string().contains("numbered from 1 to"));
    }
}

#[test]
fn another_answer_follows_a_wrong_one_at_once() {
    let mut screen = page(QUESTION);
    screen.press("1");
    for text in ["Which is a colour?", "✗1) Perth", "2) Ochre", "a city."] {
        screen.assert_shows(text);
    }
    screen.press("down down enter");
    screen.assert_shows("That is a bird.");
    screen.press("2");
    screen.assert_shows("✓ Done");
    screen.assert_shows("0 of 1 right at first try");
}

#[test]
fn predictions_end_with_their_page_and_misses_earn_no_tick() {
    let mut screen = page(PREDICTION);
    screen.press("1 enter");
    await_question(&mut screen);
    screen.press("1");
    screen.assert_shows("You got 0 of 2 here");
    assert!(!screen.text().contains("Done"));
    screen.press("enter");
    screen.assert_shows("The end.");
}

#[test]
fn a_dead_end_that_no_hint_leads_to_finishes_its_page() {
    let lesson = Lesson::open("dead-ends").unwrap();
    let is_on_map = |page: &Page| page.until == Some(Milestone::DeadEnd);
    let place = lesson.pages.iter().position(is_on_map).unwrap();
    let cancel = CancelToken::unlimited();
    let mut document = lesson.document(place, &cancel).unwrap();
    assert!(lesson.pages[place].rehearse(&mut document, &cancel).is_ok());

    let mut screen = Driver::open(Opening::Lesson(lesson, place));
    screen.press("down down g enter");
    screen.assert_shows("✓ Done");
}

#[test]
fn the_picture_says_which_move_its_arrow_is() {
    let mut screen = after_command("australia", "practice ac3");
    screen.assert_shows("Next to revise: WA → NT");
    screen.press("enter");
    screen.assert_shows("Just revised: WA → NT");
    screen.assert_shows("revises NT → WA next");
    screen.press("up");
    screen.assert_shows("Next to revise: NT → WA");
}

#[test]
fn a_value_is_reached_by_its_number_or_first_letter() {
    let mut screen = after_command("queens:12", "practice bt");
    for (keys, value) in [("3", 3), ("1", 1), ("2", 12), ("2", 2)] {
        screen.press(keys);
        screen.assert_shows(&format!("tries q1 = {value}."));
    }
    screen.press("x");
    screen.assert_shows("No value of q1 starts with x.");
    screen.press("enter");
    assert!(!screen.lines()[0].contains("revision"));

    let mut screen = after_command("australia", "practice bt");
    for (key, colour) in [("b", "blue"), ("g", "green"), ("r", "red")] {
        screen.press(key);
        screen.assert_shows(&format!("tries WA = {colour}."));
    }
}

#[test]
fn titles_are_whole_where_something_else_can_go() {
    let model = r#"(title: "Three neighbours, and only two colours for them",
        variables: [(name: "x", domain: Int(1, 2)), (name: "y", domain: Int(1, 2))],
        constraints: [(rule: "x != y")])"#;
    let mut screen = Driver::open(Opening::Pasted(model.into()));
    screen.enter(":practice mac\n\n");
    screen.assert_shows("colours for them");
    screen.assert_shows("1 node");

    let mut screen = after_command("oversight", "watch dbt-first dbt-mac");
    screen.assert_shows("dbt-first  first version");
    screen.assert_shows("dynamic backtracking with propagation");
    screen.enter(":watch dbt-first\n");
    screen.assert_shows("backtracking, first version");
}

#[test]
fn a_list_says_that_it_is_cut_and_an_empty_one_is_small() {
    let mut screen = after_command("queens:8", "watch ac3");
    screen.resize(160, 44);
    await_text(&mut screen, "Queue");
    screen.press("tab tab tab");
    screen.assert_shows("and more");

    let mut screen = after_command("australia", "watch generic");
    screen.resize(160, 44);
    await_text(&mut screen, "Enforce gic");
    screen.press("right right");
    await_text(&mut screen, "SVL");
    let lines = screen.lines();
    let row = lines
        .iter()
        .position(|own| own.contains("│ empty"))
        .unwrap();
    assert!(lines[row + 1].ends_with('╯'), "{}", lines.join("\n"));
}

#[test]
fn local_search_counts_moves() {
    let mut screen = after_command("queens:4", "watch min-conflicts");
    await_text(&mut screen, "0 moves");
}
