//! The interface without a terminal: random input on every screen, with the values checked as it goes.

mod recorder;
mod screens;
mod typing_ahead;

use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::style::{Color, Modifier};

use super::app::App;
use super::config::Config;
use super::keymap::{Action, parse_key};
use super::message::Message;
use super::worker::Opening;
use super::{menus, view};
use crate::Document;
use crate::base::random::{Random, RngExt, pick};
use crate::base::text::is_unprintable;
use crate::document::lesson::Lesson;
use crate::format::Source;
use crate::testing::*;

const WIDE_NAMES: &str = r#"(title: "自転車 \u{1b}[2J", variables: [
    (name: "색깔", group: "外観", domain: Of(["빨강", "🚲", "café"]), help: "e\u{301}\u{202e}", numbers: {"n": {"🚲": 2}}),
    (name: "👩‍👩‍👧", group: "外観", domain: Bool), (name: "n", domain: Int(-1, 3)), (name: "m", domain: Int(1, 3))],
    constraints: [(name: "规则", rule: "색깔 == café => n > m"), (rule: "n != 2", soft: true)], minimize: "total(n)")"#;
const TREE: &str = "features\n\tR\n\t\toptional\n\t\t\tA\n\t\t\t\talternative\n\t\t\t\t\tB\n\t\t\t\t\tC\n\t\t\tD\nconstraints\n\tD => B";
const CLASH: &str = r#"(variables: [(name: "a", domain: Bool), (name: "b", domain: Bool)], constraints: [(rule: "a"), (rule: "!a")])"#;

struct Screen {
    app: App,
    messages: Receiver<Message>,
    terminal: Terminal<TestBackend>,
}

impl Screen {
    fn new(opening: Opening, settings: &str, plain: bool) -> Screen {
        let (sender, messages) = channel();
        let config = Config::read(&Source::new("config", settings), !plain, plain).unwrap();
        let mut screen = Screen {
            app: App::new(config, opening, &sender),
            messages,
            terminal: Terminal::new(TestBackend::new(80, 24)).unwrap(),
        };
        screen.settle();
        screen
    }

    /// Draws, and goes on drawing until the worker has answered. Work that takes long is cancelled.
    fn settle(&mut self) {
        for waits in 0.. {
            for message in self.messages.try_iter() {
                self.app.handle(message);
            }
            self.app.tick();
            self.terminal
                .draw(|frame| view::draw(frame, &mut self.app))
                .unwrap();
            self.app.follow_up();
            if self.app.jobs.is_empty() {
                return;
            }
            assert!(waits < 2000, "the worker hangs");
            for job in self.app.jobs.iter().filter(|_| waits > 40) {
                job.cancel.cancel();
            }
            if let Ok(message) = self.messages.recv_timeout(Duration::from_millis(50)) {
                self.app.handle(message);
            }
        }
    }

    fn send(&mut self, event: Event) {
        self.app.handle(Message::Input(event));
        self.settle();
    }

    fn press(&mut self, keys: &str) {
        for key in keys.split(' ') {
            self.send(Event::Key(parse_key(key).unwrap()));
        }
    }

    fn text(&self) -> String {
        self.terminal
            .backend()
            .buffer()
            .content
            .iter()
            .map(|cell| cell.symbol())
            .collect()
    }

    /// Under gic, the values that the screen draws as viable are those of the solutions.
    fn check_values(&self) -> bool {
        let Some(bench) = self
            .app
            .bench
            .as_ref()
            .filter(|bench| bench.snapshot.level.is_global())
        else {
            return false;
        };
        let model = bench.model();
        let snapshot = &bench.snapshot;
        if model.tuple_count(&Vec::from_iter(model.vars())) > 1 << 32
            || model.variables.len() > 16
            || model.has_reals()
        {
            return false;
        }
        let mut rules: Vec<_> = snapshot
            .decisions
            .iter()
            .map(|own| own.rule.expr.clone())
            .collect();
        rules.extend(
            snapshot
                .book
                .in_pairs()
                .rules
                .iter()
                .map(|rule| rule.expr.clone()),
        );
        assert_eq!(
            view::viable_values(bench),
            Vec::from_iter(used_values(model, &solutions(model, &rules)).iter())
        );
        true
    }
}

fn random_event(random: &mut Random, keys: &[String]) -> Event {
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
        MouseEventKind::ScrollDown,
        MouseEventKind::ScrollUp,
    ];
    match random.random_range(0..100) {
        0 => Event::Paste(pick(random, &pastes).to_string()),
        1..10 => Event::Mouse(MouseEvent {
            kind: *pick(random, &clicks),
            column: random.random_range(0..80),
            row: random.random_range(0..24),
            modifiers: KeyModifiers::NONE,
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
        "sudoku:12",
    ]
    .map(Opening::named);
    let pasted = [WIDE_NAMES, TREE, CLASH].map(|text| Opening::Pasted(text.into()));
    let others = [
        Opening::Start,
        Opening::Lesson(Lesson::open("thrashing").unwrap(), 1),
        Opening::Lesson(Lesson::open("setting").unwrap(), 0),
    ];
    let mut checked = 0;
    for (seed, opening) in (0..).zip(named.into_iter().chain(pasted).chain(others)) {
        let mut screen = Screen::new(opening, "()", seed % 3 == 0);
        let mut random = random(seed);
        let keys: Vec<_> = screen
            .app
            .config
            .keymap
            .0
            .iter()
            .filter(|binding| binding.action != Action::Open)
            .flat_map(|binding| binding.keys.clone())
            .collect();
        for _ in 0..std::env::var("EVENTS").map_or(700, |events| events.parse().unwrap()) {
            if random.random_range(0..25) == 0 {
                let columns = *pick(&mut random, &[0, 1, 39, 40, 41, 72, 80, 80, 200]);
                let rows = *pick(&mut random, &[0, 1, 11, 12, 13, 24, 24, 60]);
                screen.terminal.backend_mut().resize(columns, rows);
            }
            // Nothing may be written into the folder that the tests run in.
            screen.app.prompt.take_if(|prompt| {
                ["save", "export"]
                    .iter()
                    .any(|verb| prompt.input.value().starts_with(verb))
            });
            screen.send(random_event(&mut random, &keys));
            assert!(!screen.text().contains(is_unprintable));
            checked += usize::from(screen.check_values());
        }
    }
    assert!(checked > 2000, "{checked}");
}

#[test]
fn without_colour_or_unicode_the_screen_is_ascii_and_the_cursor_shows() {
    let screen = Screen::new(Opening::Pasted(WIDE_NAMES.into()), "()", true);
    let cells = &screen.terminal.backend().buffer().content;
    assert!(
        cells
            .iter()
            .all(|cell| cell.symbol().is_ascii()
                && (cell.fg, cell.bg) == (Color::Reset, Color::Reset))
    );
    assert!(
        cells
            .iter()
            .any(|cell| cell.modifier.contains(Modifier::REVERSED))
    );
}

#[test]
fn wide_names_keep_the_borders_straight() {
    let screen = Screen::new(Opening::Pasted(WIDE_NAMES.into()), "()", false);
    assert!(
        (2..21).all(|row| screen.terminal.backend().buffer()[(55, row)].symbol() == "│"),
        "{}",
        screen.text()
    );
}

#[test]
fn keys_can_be_changed_and_neither_releases_nor_pastes_are_keys() {
    let mut screen = Screen::new(
        Opening::named("map"),
        r#"(keys: {Set: ["x"]}, theme: {Chosen: "bold on blue"})"#,
        false,
    );
    screen.send(Event::Key(KeyEvent::new_with_kind(
        KeyCode::Char('x'),
        KeyModifiers::NONE,
        KeyEventKind::Release,
    )));
    screen.send(Event::Paste("xxq".into()));
    assert!(
        screen.text().contains("None yet")
            && screen.text().contains(" x set")
            && screen.app.effects.is_empty()
    );
    screen.press("x");
    assert!(screen.text().contains("Venezuela = red"));
    assert!(
        Config::read(
            &Source::new("config", r#"(keys: {Set: ["entr"]})"#),
            true,
            false
        )
        .is_err()
    );
}

#[test]
fn nothing_is_shown_as_viable_while_a_model_opens() {
    let bench = super::bench::Bench::new(Document::load("map").unwrap().snapshot(), true);
    assert!(
        view::viable_values(&bench).is_empty() && menus::search(bench.model()).items.len() > 13
    );
}

/// Set `UPDATE_DOCS` to write the table.
#[test]
fn the_manual_lists_the_keymap() {
    let keymap = Config::read(&Source::new("config", "()"), true, false)
        .unwrap()
        .keymap;
    let row = |own: &super::keymap::Binding| {
        format!(
            "| {:?} | `{}` | {} | `{:?}` |\n",
            own.scope,
            own.keys.join("` `"),
            own.help,
            own.action
        )
    };
    let table = format!(
        "| Where | Keys | Does | Action |\n|---|---|---|---|\n{}",
        keymap.0.iter().map(row).collect::<String>()
    );
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
    let page = std::fs::read_to_string(file).unwrap();
    let wanted = format!("{}{table}", page.split("| Where |").next().unwrap());
    if std::env::var("UPDATE_DOCS").is_ok() {
        return std::fs::write(file, wanted).unwrap();
    }
    assert_eq!(page, wanted);
}

#[test]
fn a_long_queue_stays_inside_its_pane() {
    let mut screen = Screen::new(Opening::named("zebra"), "()", false);
    screen.press(": l e v e l space a c enter W enter");
    for _ in 0..10 {
        screen.press("right");
        let cells = screen.terminal.backend().buffer();
        assert!(
            (1..79).all(|column| cells[(column, 21)].symbol() == "─"),
            "{}",
            screen.text()
        );
    }
    assert!(
        screen.text().contains("Constraints") && screen.text().contains("Queue"),
        "{}",
        screen.text()
    );
}

#[test]
fn notices_show_on_opening_and_can_be_read_again() {
    let work = r#"(kind: "viable saved work", version: 1, title: "", level: "gic", next_id: 2,
        decisions: [(id: 1, text: "set bishop 1")], model: Named("queens:4"))"#;
    let mut screen = Screen::new(Opening::Pasted(work.into()), "()", false);
    assert!(screen.text().contains("set bishop 1"), "{}", screen.text());
    screen.press("esc");
    assert!(
        screen.app.menu.is_none() && screen.text().contains("i: 1 notice"),
        "{}",
        screen.text()
    );
    screen.press("i");
    assert!(screen.text().contains("kept aside"), "{}", screen.text());
}
