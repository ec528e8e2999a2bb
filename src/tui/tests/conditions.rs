//! Each screen, under what real terminals do to it.

use crossterm::event::{Event, KeyEventKind};
use ratatui::style::Color;

use super::driver::{Driver, config, plain_config};
use super::models::WIDE_NAMES;
use super::recorder::text_of;
use crate::document::lesson::Lesson;
use crate::tui::config::Config;
use crate::tui::keymap::parse_key;
use crate::tui::worker::{Effect, Message, Opening};

/// Every kind of screen, with a word that shows that it was reached.
fn screens(config: fn() -> Config) -> Vec<(&'static str, Driver)> {
    let named = Opening::named;
    let lesson = Opening::Lesson(Lesson::open("problems").unwrap(), 0);
    let ways = [
        ("Configure", Opening::Start, ""),
        ("Lessons", Opening::Start, "3"),
        ("Options", named("map"), ""),
        ("Help", named("map"), "?"),
        ("Options", Opening::Pasted(WIDE_NAMES.into()), ""),
        ("products", named("tents"), ""),
        ("Main menu", named("firmware"), ""),
        ("Sudoku", named("sudoku:4"), ""),
        ("playing", named("sampler"), ""),
        ("tep 1", named("sampler"), "H2"),
        ("Start with no", named("queens:4"), ":watch fc\n"),
        ("You are", named("queens:4"), ":practice fc\n"),
        ("Lesson 1", lesson, ""),
    ];

    let mut screens = Vec::new();
    for (word, opening, keys) in ways {
        let mut screen = Driver::with(opening, config());
        screen.enter(keys);
        screen.rest();
        screen.run_until(|screen| screen.text().contains(word));
        screens.push((word, screen));
    }
    screens
}

#[test]
fn without_colour_and_unicode_each_screen_is_plain_and_has_its_way_out_at_the_least_size() {
    for (word, mut screen) in screens(plain_config) {
        for (columns, rows) in [(80, 24), (40, 12)] {
            screen.resize(columns, rows);
            screen.rest();
            assert!(screen.text().is_ascii(), "{word}");
            let mut cells = screen.buffer().content.iter();
            assert!(cells.all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));

            let footer = screen.lines().pop().unwrap();
            assert!(
                footer.contains("? help") || footer.contains("esc close"),
                "{word}: {footer}"
            );
        }
    }
}

#[test]
fn no_screen_is_changed_by_key_releases_a_large_paste_or_a_resize() {
    let work = |screen: &Driver| {
        Vec::from_iter(
            text_of(screen.buffer())
                .lines()
                .map(String::from)
                .skip(1)
                .take(19),
        )
    };
    for (word, mut screen) in screens(|| config("()")) {
        let before = work(&screen);

        for name in ["enter", "q", "esc", "1", "down", "ctrl-c"] {
            let mut key = parse_key(name).unwrap();
            key.kind = KeyEventKind::Release;
            screen.send(Event::Key(key));
        }
        screen.send(Event::Paste("q\n:quit\n語".repeat(20_000)));
        for (columns, rows) in [(200, 60), (10, 3), (80, 24)] {
            screen.resize(columns, rows);
            screen.rest();
        }

        assert!(!screen.app.has_effects(), "{word}");
        assert_eq!(work(&screen), before, "{word}");
    }
}

/// Windows reports the release of the key that started the program.
#[test]
fn a_release_while_a_model_is_read_does_not_hold_up_quitting() {
    let mut screen = Driver::launch(Opening::named("map"), config("()"));
    let mut enter = parse_key("enter").unwrap();
    enter.kind = KeyEventKind::Release;
    screen.app.handle(Message::Input(Event::Key(enter)));
    screen.type_ahead("q");
    assert!(matches!(screen.app.take_effects()[..], [Effect::Quit(_)]));
}

#[test]
fn a_lesson_page_that_does_not_fit_can_be_read_whole() {
    let mut screen = Driver::open(Opening::Lesson(Lesson::open("arcs").unwrap(), 0));
    assert!(!screen.text().contains("reads on"));
    screen.resize(40, 12);
    screen.settle();
    screen.assert_shows("f1 reads on");
    screen.press("f1 G");
    screen.assert_shows("or 3.");
}
