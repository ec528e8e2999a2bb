//! The help, and the line that greets a newcomer.

use super::driver::{Driver, config};
use crate::tui::guide::{GUIDES, with_keys};
use crate::tui::worker::Opening;

#[test]
fn every_guide_fits_the_usual_screen_and_names_real_keys() {
    let keymap = config("()").keymap;
    for (topic, guide) in GUIDES.iter() {
        let welcome = with_keys(&guide.welcome, &keymap);
        assert!(welcome.chars().count() < 79, "{topic:?}");

        let meanings = guide.keys.iter().map(|(_, meaning)| meaning);
        for meaning in meanings.chain(guide.signs.iter().map(|(_, meaning)| meaning)) {
            let meaning = with_keys(meaning, &keymap);
            assert!(meaning.chars().count() <= 60, "{meaning}");
            assert!(!format!("{welcome}{meaning}").contains('{'), "{topic:?}");
        }
    }
}

#[test]
fn help_opens_on_ten_keys_and_the_rest_is_a_search_away() {
    let mut screen = Driver::open(Opening::named("bike"));
    screen.press("?");
    let lines = screen.lines();
    let top = lines
        .iter()
        .position(|line| line.contains("Help on configuring"));
    assert!(lines[top.unwrap() + 10].contains("save the work"));
    assert!(lines[top.unwrap() + 11].contains('╰'));
    assert!(!screen.text().contains("price list"));

    screen.press("right");
    screen.assert_shows("your other choices leave only this value");

    screen.enter("/price list\n");
    screen.assert_shows("Price list");
}

#[test]
fn help_names_only_what_has_a_use_on_this_model() {
    let mut screen = Driver::open(Opening::named("map"));
    screen.press("?");
    assert!(!screen.text().contains("budget"));
    screen.assert_shows("watch an algorithm");
}

#[test]
fn a_key_that_is_pressed_in_the_help_does_what_it_says() {
    let mut screen = Driver::open(Opening::named("map"));
    screen.press("enter ? u");
    assert!(screen.decisions().is_empty() && !screen.app.has_popup());
}

#[test]
fn a_screen_says_what_to_do_until_its_first_key() {
    let settings = config(r#"(keys: {Set: ["f2"]})"#);
    let mut screen = Driver::with(Opening::named("map"), settings);
    screen.assert_shows("choose with f2");
    screen.press("down");
    assert!(!screen.text().contains("choose with"));

    screen.enter(":open sampler\n");
    screen.assert_shows("Move with the arrows and type digits");
    screen.enter(":open bike\n");
    assert!(!screen.text().contains("choose with"));
}
