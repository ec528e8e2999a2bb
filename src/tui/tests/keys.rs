//! The table of keys: what a key may mean, and the manual's page of it.

use super::driver::{Driver, config};
use crate::tui::keymap::{Action, Scope};
use crate::tui::worker::Opening;

/// The manual promises that these keys mean the same wherever they mean anything.
const STEADY_KEYS: [(&str, &[Action]); 13] = [
    ("?", &[Action::Help]),
    (":", &[Action::Line]),
    ("q", &[Action::Quit]),
    ("o", &[Action::Open]),
    ("s", &[Action::Save]),
    ("e", &[Action::Export]),
    ("E", &[Action::Edit]),
    ("w", &[Action::Why]),
    ("t", &[Action::Hint]),
    ("u", &[Action::Undo, Action::Back]),
    ("/", &[Action::Search, Action::Filter]),
    ("K", &[Action::Findings, Action::Check]),
    ("I", &[Action::Links, Action::Legend]),
];

#[test]
fn the_steady_keys_have_one_meaning() {
    for binding in config("()").keymap.bindings() {
        for (key, meanings) in STEADY_KEYS {
            let has_key = binding.keys.iter().any(|own| own == key);
            let action = binding.action;
            assert!(
                !has_key || meanings.contains(&action),
                "{key} is {action:?}"
            );
        }
    }
}

#[test]
fn a_key_with_no_use_points_to_the_help() {
    let mut screen = Driver::open(Opening::named("map"));
    screen.press("y");
    screen.assert_shows("The key y does nothing here. ? shows those that do.");
}

#[test]
fn every_action_of_the_release_can_still_be_given_a_key() {
    let released = "Up Down Left Right PageUp PageDown First Last Cancel Line Help Quit Suspend \
        Choose Filter Set Exclude Retract Why Repairs Force Reveal AtLeast AtMost Post NextOpen \
        Search Shares Doomed Complete Level Compare Rules View Watch Pane Undo Redo Save Export \
        Open Fold FoldAll HideSettled PreviousValue NextValue RetractEntry Raise Lower Select \
        Variants Suggest Finish Minimise Symmetry Pattern Grade Play Hint Pencil Erase Check \
        AutoMarks StopPlaying Forward Back Run Seek Faster Slower Picture Algorithm Beside \
        Ordering NextPage PreviousPage Try";
    for action in released.split_whitespace() {
        let keymap = config(&format!(r#"(keys: {{{action}: ["f9"]}})"#)).keymap;
        let mut bindings = keymap.bindings().iter();
        assert!(bindings.any(|own| own.keys == ["f9"]), "{action}");
    }
}

fn heading(scope: Scope) -> &'static str {
    match scope {
        Scope::Everywhere => "On every screen",
        Scope::Menu | Scope::Rules | Scope::Exporting => "In a menu",
        Scope::Work => "With a model or a puzzle open",
        Scope::Configuring | Scope::List | Scope::Grid | Scope::Products => "Configuring",
        Scope::Links | Scope::Decisions | Scope::Findings => "In a side pane",
        Scope::Kconfig | Scope::Hits => "On a Kconfig tree",
        Scope::Selecting | Scope::Puzzle => "On a puzzle's grid",
        Scope::Setting => "Setting a puzzle",
        Scope::Drafting => "While you make or change a rule",
        Scope::Playing => "Playing a puzzle",
        Scope::Caption => "In a puzzle's title and rules text",
        Scope::Path => "On the solve path",
        Scope::Classroom => "Watching an algorithm",
        Scope::Practice => "Being the algorithm",
        Scope::Question => "Answering a question",
        Scope::Lesson => "In a lesson",
    }
}

/// Set `UPDATE_DOCS` to write the tables.
#[test]
fn the_manual_lists_the_keymap() {
    let mut sections: Vec<(&str, String)> = Vec::new();
    for binding in config("()").keymap.bindings() {
        let keys = binding.keys.join("` `").replace('|', "\\|");
        let row = format!("| `{keys}` | {} | `{:?}` |\n", binding.help, binding.action);
        let title = heading(binding.scope);
        match sections.iter_mut().find(|(own, _)| *own == title) {
            Some((_, rows)) => *rows += &row,
            None => sections.push((title, row)),
        }
    }

    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
    let page = std::fs::read_to_string(file).unwrap();
    let mut wanted = page.split("\n## ").next().unwrap().to_string();
    for (title, rows) in sections {
        wanted += &format!("\n## {title}\n\n| Keys | Does | Action |\n|---|---|---|\n{rows}");
    }
    if std::env::var("UPDATE_DOCS").is_ok() {
        return std::fs::write(file, wanted).unwrap();
    }
    assert_eq!(page, wanted);
}
