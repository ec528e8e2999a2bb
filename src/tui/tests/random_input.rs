//! Random input on every screen, with the values checked against brute force as it goes.

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::driver::{Driver, config, plain_config};
use super::models::{CLASH, TREE, WIDE_NAMES};
use crate::base::random::{Random, RngExt, pick};
use crate::base::text::is_unprintable;
use crate::document::lesson::Lesson;
use crate::testing::*;
use crate::tui::keymap::{Action, parse_key};
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::values_drawn_as_viable;
use crate::tui::worker::{Message, Opening};

/// Work that outlasts this many waits is cancelled.
const PATIENCE: usize = 40;

/// Whether the values on screen should be those of the solutions, and brute force can list these.
fn is_checkable(document: &OpenDocument) -> bool {
    let model = document.model();
    // While a puzzle is only played, no value is worked out or shown.
    document.snapshot().level.is_global()
        && !document.snapshot().is_level_put_off
        && model.variables.len() <= 16
        && model.tuple_count(&Vec::from_iter(model.vars())) <= 1 << 32
        && !model.has_reals()
}

fn check_values(document: &OpenDocument) {
    let snapshot = document.snapshot();
    let mut rules = Vec::new();
    for decision in &snapshot.decisions {
        rules.push(decision.rule.expr.clone());
    }
    for rule in snapshot.book.in_pairs().rules.iter() {
        rules.push(rule.expr.clone());
    }

    let model = document.model();
    let used = used_values(model, &solutions(model, &rules));
    assert_eq!(
        values_drawn_as_viable(document),
        Vec::from_iter(used.iter())
    );
}

pub fn random_event(random: &mut Random, keys: &[String]) -> Event {
    let pastes = [
        "q\n:quit\n",
        "1...\n..2.\n....\n...3",
        "1..1............",
        "1...............\n.2..............",
        "\u{1b}[31m日本",
        "{",
    ];
    let clicks = [
        MouseEventKind::Down(MouseButton::Left),
        MouseEventKind::Drag(MouseButton::Left),
        MouseEventKind::Up(MouseButton::Left),
        MouseEventKind::ScrollDown,
        MouseEventKind::ScrollUp,
    ];
    match random.random_range(0..100) {
        0 => Event::Paste(pick(random, &pastes).to_string()),
        1..10 => Event::Mouse(MouseEvent {
            kind: *pick(random, &clicks),
            column: random.random_range(0..80),
            row: random.random_range(0..24),
            modifiers: *pick(random, &[KeyModifiers::NONE, KeyModifiers::CONTROL]),
        }),
        10..18 => {
            Event::Key(KeyCode::Char(*pick(random, &['0', '1', '2', '3', '4', '9', '語'])).into())
        }
        18..30 => Event::Key(KeyCode::Enter.into()),
        30..38 => Event::Key(KeyCode::Esc.into()),
        _ => Event::Key(parse_key(pick::<String>(random, keys)).unwrap()),
    }
}

#[test]
fn random_keys_pastes_and_resizes_never_panic_or_show_a_dead_value() {
    let named = [
        "sudoku:4",
        "magic:3",
        "queens:5",
        "islands",
        "shelf",
        "firmware",
        "sudoku:12",
    ]
    .map(Opening::named);
    let pasted = [WIDE_NAMES, TREE, CLASH].map(|text| Opening::Pasted(text.into()));
    let others = [
        Opening::Start,
        Opening::Lesson(Lesson::open("thrashing").unwrap(), 1),
        Opening::Lesson(Lesson::open("forward").unwrap(), 0),
        Opening::Lesson(Lesson::open("arcs").unwrap(), 3),
        Opening::Lesson(Lesson::open("setting").unwrap(), 0),
    ];
    let events = rounds(50);

    let mut keys = Vec::new();
    for binding in config("()").keymap.bindings() {
        if binding.action != Action::Open {
            keys.extend_from_slice(&binding.keys);
        }
    }

    let mut checked = 0;
    for (seed, opening) in (0..).zip(named.into_iter().chain(pasted).chain(others)) {
        let config = if seed % 3 == 0 {
            plain_config()
        } else {
            config("()")
        };
        let mut screen = Driver::with(opening, config);
        let mut random = random(seed);

        for _ in 0..events {
            if random.random_range(0..25) == 0 {
                let columns = *pick(&mut random, &[0, 1, 39, 40, 41, 72, 80, 80, 200]);
                let rows = *pick(&mut random, &[0, 1, 11, 12, 13, 24, 24, 60]);
                screen.resize(columns, rows);
            }
            // Nothing may be written into the folder that the tests run in.
            let line = screen.app.typed_line().unwrap_or("").trim_start();
            if ["save", "export", "copy"]
                .iter()
                .any(|verb| line.starts_with(verb))
                || screen.app.asks_for_file()
            {
                screen.press("esc");
            }

            screen
                .app
                .handle(Message::Input(random_event(&mut random, &keys)));
            screen.settle_or_cancel(PATIENCE);
            assert!(!screen.text().contains(is_unprintable));
            if let Some(document) = screen.document().filter(|document| is_checkable(document)) {
                check_values(document);
                checked += 1;
            }
        }
    }
    assert!(checked > 200, "{checked}");
}

/// Keys from the whole table seldom get as far as a rule.
#[test]
fn random_work_on_rules_never_panics_or_shows_a_dead_value() {
    let keys = "shift-up shift-down shift-down shift-left shift-right shift-right up down down left \
                right pagedown space \\ b ctrl-a V V V c m B X O A tab backspace u w a t 1 2 3 5";
    let keys = Vec::from_iter(keys.split(' ').map(String::from));
    let events = rounds(50);

    let mut most_rules = 0;
    for (seed, spec) in (0..).zip(["sudoku:4", "magic:3", "sudoku:4"]) {
        let mut screen = Driver::open(Opening::named(spec));
        let mut random = random(seed);
        for _ in 0..events {
            if random.random_range(0..100) == 0 {
                let (columns, rows) =
                    *pick(&mut random, &[(40, 12), (80, 24), (80, 24), (160, 50)]);
                screen.resize(columns, rows);
            }
            let event = random_event(&mut random, &keys);
            // A click on the footer could open the line, or a pop-up that writes.
            if event.is_paste()
                || event
                    .as_mouse_event()
                    .is_some_and(|mouse| is_on_footer(mouse, &screen))
            {
                continue;
            }
            screen.app.handle(Message::Input(event));
            screen.settle_or_cancel(PATIENCE);

            let document = screen.document().unwrap();
            let rules = document.puzzle_state().unwrap().puzzle.variants.len();
            if rules > most_rules {
                most_rules = rules;
                check_values(document);
            }
        }
    }
    assert!(most_rules > 1, "{most_rules}");
}

fn is_on_footer(mouse: MouseEvent, screen: &Driver) -> bool {
    mouse.row + 1 == screen.buffer().area.height
}
