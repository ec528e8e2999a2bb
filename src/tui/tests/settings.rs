//! The user's keys and theme.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::driver::{Driver, config};
use crate::format::Source;
use crate::tui::config::Config;
use crate::tui::theme::{Charset, Colours};
use crate::tui::worker::Opening;

#[test]
fn keys_can_be_changed_and_neither_releases_nor_pastes_are_keys() {
    let settings = r#"(keys: {Set: ["x"]}, theme: {Chosen: "bold on blue"})"#;
    let mut screen = Driver::with(Opening::named("map"), config(settings));

    let release = KeyEvent::new_with_kind(
        KeyCode::Char('x'),
        KeyModifiers::NONE,
        KeyEventKind::Release,
    );
    screen.send(Event::Key(release));
    screen.send(Event::Paste("xxq".into()));
    assert!(screen.decisions().is_empty());
    screen.assert_shows(" x choose");
    assert!(!screen.app.has_effects());

    screen.press("x");
    screen.assert_shows("Venezuela = red");
}

#[test]
fn a_word_that_is_no_key_or_style_is_refused_with_its_line() {
    for (settings, complaint) in [
        ("(\nkeys: {Set: [\"entr\"]})", "\"entr\" is not a key"),
        ("(\ntheme: {Key: \"blod\"})", "\"blod\" is neither a colour"),
    ] {
        let source = Source::new("config", settings);
        let outcome = Config::read(&source, Colours::Shown, Charset::Unicode);
        let message = outcome.err().unwrap().to_string();
        assert!(message.contains(complaint), "{message}");
        assert!(message.contains("config:2"), "{message}");
    }
}
