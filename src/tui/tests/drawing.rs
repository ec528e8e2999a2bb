//! What must hold of a frame, whatever else it shows.

use ratatui::style::{Color, Modifier};

use super::driver::{Driver, plain_config};
use super::models::WIDE_NAMES;
use crate::Document;
use crate::tui::open_document::{OpenDocument, Phase};
use crate::tui::screens::values_drawn_as_viable;
use crate::tui::worker::{Message, Opening};

#[test]
fn without_colour_or_unicode_the_screen_is_ascii_and_the_cursor_shows() {
    let screen = Driver::with(Opening::Pasted(WIDE_NAMES.into()), plain_config());
    let cells = &screen.buffer().content;
    for cell in cells {
        assert!(cell.symbol().is_ascii());
        assert_eq!((cell.fg, cell.bg), (Color::Reset, Color::Reset));
    }
    assert!(
        cells
            .iter()
            .any(|cell| cell.modifier.contains(Modifier::REVERSED))
    );
}

#[test]
fn wide_names_keep_the_borders_straight() {
    let screen = Driver::open(Opening::Pasted(WIDE_NAMES.into()));
    for row in 2..21 {
        assert_eq!(
            screen.buffer()[(47, row)].symbol(),
            "│",
            "{}",
            screen.text()
        );
    }
}

#[test]
fn nothing_is_shown_as_viable_while_a_model_opens() {
    let snapshot = Document::load("map").unwrap().snapshot();
    let document = OpenDocument::new(snapshot, Phase::Opening);
    assert!(values_drawn_as_viable(&document).is_empty());
}

#[test]
fn values_can_be_found_while_a_model_opens() {
    let mut screen = Driver::open(Opening::Start);
    let snapshot = Document::load("map").unwrap().snapshot();
    screen.app.handle(Message::Loaded(Box::new(snapshot)));

    screen.enter("/Peru blue");
    screen.assert_shows("   opening ");
    screen.assert_shows("Peru = blue");
}

#[test]
fn a_long_queue_stays_inside_its_pane() {
    let mut screen = Driver::open(Opening::named("zebra"));
    screen.enter(":level ac\n");
    screen.enter(":watch level\n");
    for _ in 0..10 {
        screen.press("right");
        // A note may stand at the end of the border.
        for column in 41..60 {
            assert_eq!(
                screen.buffer()[(column, 21)].symbol(),
                "─",
                "{}",
                screen.text()
            );
        }
    }
    screen.assert_shows("Queue");
    screen.press("tab tab tab");
    screen.assert_shows("Constraints");
    screen.assert_shows("Queue");
}

#[test]
fn notices_show_on_opening_and_can_be_read_again() {
    let work = r#"(kind: "viable saved work", version: 1, title: "", level: "gic", next_id: 2,
        decisions: [(id: 1, text: "set bishop 1")], model: Named("queens:4"))"#;
    let mut screen = Driver::open(Opening::Pasted(work.into()));
    screen.assert_shows("bishop = 1");

    screen.press("esc");
    assert!(!screen.app.has_popup());
    screen.assert_shows("i: 1 notice");

    screen.press("i");
    screen.assert_shows("is set aside");

    screen.press("/ q");
    assert!(!screen.text().contains("So far"));
    screen.assert_shows("/q");
}
