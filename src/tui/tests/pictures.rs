//! The pictures of a problem, drawn alone at steps of real algorithms.

use std::collections::BTreeSet;
use std::sync::Arc;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect};
use ratatui::style::Color;

use super::driver::{Driver, config, plain_config};
use crate::Document;
use crate::base::CancelToken;
use crate::classroom::{Ordering, Step};
use crate::document::Snapshot;
use crate::model::ValueId;
use crate::tui::theme::Theme;
use crate::tui::widgets::problem::{Picture, Pictures};
use crate::tui::widgets::{FrameMap, Painter, Target};
use crate::tui::worker::Opening;

const TEXTBOOK: [&str; 5] = ["australia", "money", "crossword", "schedule", "queens:6"];

struct Easel {
    snapshot: Arc<Snapshot>,
    pictures: Pictures,
    theme: Theme,
}

struct Drawn {
    buffer: Buffer,
    map: FrameMap,
    /// Inside the buffer, with a margin all round.
    area: Rect,
}

impl Easel {
    fn new(name: &str) -> Easel {
        Easel::of(&Document::load(name).unwrap())
    }

    fn of(document: &Document) -> Easel {
        let snapshot = Arc::new(document.snapshot());
        Easel {
            pictures: Pictures::new(&snapshot),
            snapshot,
            theme: config("()").theme,
        }
    }

    fn plain(self) -> Easel {
        Easel {
            theme: plain_config().theme,
            ..self
        }
    }

    /// The first step that passes the test.
    fn step(&self, algorithm: &str, test: impl Fn(&Step) -> bool) -> Step {
        let demonstration = self.snapshot.demonstration(algorithm, Ordering::Declared);
        let stream = demonstration.unwrap().stream(&CancelToken::unlimited());
        stream.steps.iter().find(test).unwrap()
    }

    fn value(&self, name: &str, value: &str) -> ValueId {
        let model = self.snapshot.model();
        let var = model.find_var(name).unwrap();
        let value = model.find_value(var, value).unwrap();
        model.value_id(var, value).unwrap()
    }

    fn draw(&self, picture: Picture, step: &Step, columns: u16, rows: u16) -> Drawn {
        let mut drawn = Drawn {
            buffer: Buffer::empty(Rect::new(0, 0, columns + 2, rows + 2)),
            map: FrameMap::default(),
            area: Rect::new(1, 1, columns, rows),
        };
        let mut painter = Painter::new(&mut drawn.buffer, &self.theme, &mut drawn.map);
        self.pictures.draw(&mut painter, drawn.area, picture, step);
        self.theme.restrict(&mut drawn.buffer);
        drawn
    }
}

impl Drawn {
    fn text(&self) -> String {
        let rows = self.buffer.content.chunks(self.buffer.area.width.into());
        let line = |row: &[Cell]| String::from_iter(row.iter().map(|own| own.symbol()));
        rows.map(|row| line(row) + "\n").collect()
    }

    fn places(&self, target: Target) -> Vec<Position> {
        let is_there = |at: &Position| self.map.target_at(*at) == Some(target);
        self.area.positions().filter(is_there).collect()
    }

    /// What is written where a click would mean this value.
    fn at(&self, value: ValueId) -> String {
        let places = self.places(Target::Value(value));
        places.iter().map(|&at| self.buffer[at].symbol()).collect()
    }

    #[track_caller]
    fn assert_shows(&self, wanted: &str) {
        let text = self.text();
        assert!(text.contains(wanted), "no {wanted} in\n{text}");
    }
}

fn removes(step: &Step) -> bool {
    !step.removed.is_empty()
}

#[test]
fn each_model_opens_on_its_own_picture() {
    let best = TEXTBOOK.map(|name| Easel::new(name).pictures.best());
    use Picture::*;
    assert_eq!(best, [Map, Sum, Crossword, Timeline, Board]);
    assert_eq!(Easel::new("zebra").pictures.available(), [List, Graph]);
}

#[test]
fn the_board_draws_the_line_from_the_queen_that_attacks() {
    let easel = Easel::new("queens:6").plain();
    let in_hand = easel.value("q3", "1");
    let step = easel.step("bt", |step| step.value == Some(in_hand));
    let drawn = easel.draw(Picture::Board, &step, 38, 9);

    let square = |name, column| drawn.at(easel.value(name, column));
    assert_eq!(square("q3", "1"), "[Q]");
    assert_eq!(square("q1", "1"), "!Q ");
    assert!(square("q2", "1").contains('|'));
    assert_eq!(square("q2", "3").trim_matches([' ', '.']), "Q");
    assert!(square("q6", "6").contains('*'), "attacked, and not removed");
    assert!(square("q6", "2").trim_matches([' ', '.']).is_empty());
}

#[test]
fn the_board_tells_what_goes_from_what_has_gone() {
    let easel = Easel::new("queens:6").plain();
    let step = easel.step("fc", |step| step.assigned.len() == 2 && removes(step));
    let drawn = easel.draw(Picture::Board, &step, 38, 9);
    assert!(drawn.at(easel.value("q3", "4")).contains('X'));
    assert!(drawn.at(easel.value("q3", "1")).contains('x'));
}

#[test]
fn a_value_that_fails_one_check_is_not_shown_as_removed() {
    let easel = Easel::new("australia");
    let mut step = easel.step("ac3", |step| step.revising.is_some());
    let (value, culprit) = (easel.value("NT", "red"), easel.value("WA", "red"));
    step.value = Some(value);
    step.culprits = vec![culprit];
    assert_eq!(
        easel.draw(Picture::List, &step, 38, 9).at(value).trim(),
        "!red"
    );
}

#[test]
fn configuring_has_the_board_and_the_map() {
    let mut screen = Driver::open(Opening::named("queens:8"));
    screen.enter(":set q1 1\n");
    screen.assert_shows("♛");
    screen.assert_shows("✗ just removed");
    Driver::open(Opening::named("australia")).assert_shows("╭ Map ");
}

#[test]
fn the_map_pane_keeps_its_rows_after_a_choice() {
    let mut screen = Driver::open(Opening::named("australia"));
    screen.enter(":set WA red\n");
    let lines = screen.lines();
    let from_map = lines.iter().skip_while(|line| !line.contains("╭ Map "));
    let rows = from_map.skip(1).take_while(|line| !line.contains('╰'));
    assert!(rows.count() >= 7, "{}", lines.join("\n"));
}

#[test]
fn the_map_is_coloured_by_the_names_of_values() {
    let easel = Easel::new("australia");
    let step = easel.step("fc", removes);
    let drawn = easel.draw(Picture::Map, &step, 90, 30);
    assert_eq!(drawn.at(easel.value("WA", "red")).trim(), "●red");
    assert_eq!(drawn.at(easel.value("SA", "red")).trim(), "×red");

    let region = easel.snapshot.model().find_var("WA").unwrap();
    let land = drawn.places(Target::Variable(region));
    let is_red = |at: &&Position| drawn.buffer[**at].bg == Color::Indexed(203);
    assert!(land.iter().filter(is_red).count() * 10 > land.len() * 8);
}

#[test]
fn a_large_map_has_the_values_of_its_smallest_regions_on_it() {
    let easel = Easel::new("map");
    let drawn = easel.draw(Picture::Map, &easel.step("fc", removes), 90, 44);
    let suriname = drawn.places(Target::Value(easel.value("Suriname", "blue")));
    let chile = drawn.places(Target::Value(easel.value("Chile", "blue")));
    assert!(
        suriname[0].y < 10 && suriname[0].x > chile[0].x + 10,
        "{}",
        drawn.text()
    );
}

#[test]
fn the_graph_lights_an_arc_in_its_direction_and_stands_still() {
    let easel = Easel::new("australia");
    let arc = |from: &'static str, to: &'static str| {
        let model = easel.snapshot.model();
        let step = easel.step("ac3", |step| {
            let ends = step.revising.as_ref().map(|arc| [arc.var, arc.against[0]]);
            ends.is_some_and(|ends| ends.map(|var| model.name(var)) == [from, to])
        });
        easel.draw(Picture::Graph, &step, 78, 20)
    };
    let (there, back) = (arc("WA", "NT"), arc("NT", "WA"));

    for (drawn, target) in [(&there, "NT"), (&back, "WA")] {
        let is_head = |at: &Position| "▶◀▲▼".contains(drawn.buffer[*at].symbol());
        let heads: Vec<_> = drawn.area.positions().filter(is_head).collect();
        assert_eq!(heads.len(), 1);
        assert!(matches!(
            drawn.map.target_at(heads[0]),
            Some(Target::Arc(_))
        ));

        let var = easel.snapshot.model().find_var(target).unwrap();
        let touches = |at: &Position| at.x.abs_diff(heads[0].x).max(at.y.abs_diff(heads[0].y)) == 1;
        assert!(drawn.places(Target::Variable(var)).iter().any(touches));
    }
    for value in easel.snapshot.model().values().map(Target::Value) {
        assert!(!there.places(value).is_empty());
        assert_eq!(there.places(value), back.places(value));
    }
}

/// The arms of a character of a thin line or box: up, right, down and left.
fn arms(glyph: &str) -> [bool; 4] {
    ["│╰╯├┤┴┼", "─╭╰├┬┴┼", "│╭╮├┤┬┼", "─╮╯┤┬┴┼"].map(|own| own.contains(glyph))
}

#[test]
fn each_edge_is_an_unbroken_line_of_its_own() {
    for (name, edges, columns, rows) in [("australia", 9, 38, 18), ("queens:4", 6, 78, 18)] {
        let easel = Easel::new(name);
        let drawn = easel.draw(Picture::Graph, &easel.step("bt", |_| true), columns, rows);
        let text = drawn.text();

        let mut links = Vec::new();
        for at in drawn.area.positions() {
            let Some(Target::Arc(arc)) = drawn.map.target_at(at) else {
                continue;
            };
            if !links.contains(&arc.link) {
                links.push(arc.link);
            }

            let glyph = drawn.buffer[at].symbol();
            assert!("─│╭╮╰╯┼".contains(glyph), "{glyph} at {at} in\n{text}");
            let Position { x, y } = at;
            let around = [(x, y - 1), (x + 1, y), (x, y + 1), (x - 1, y)];
            for side in (0..4).filter(|&side| arms(glyph)[side]) {
                let next = Position::from(around[side]);
                let goes_on = arms(drawn.buffer[next].symbol())[(side + 2) % 4];
                let is_in_node = matches!(drawn.map.target_at(next), Some(Target::Variable(_)));
                assert!(goes_on || is_in_node, "broken at {at} in\n{text}");
            }
        }
        assert_eq!(links.len(), edges, "{text}");
    }
}

#[test]
fn a_small_map_has_its_values_in_a_list_beside_it() {
    let easel = Easel::new("australia");
    let drawn = easel.draw(Picture::Map, &easel.step("fc", removes), 38, 10);
    let column = |name| drawn.places(Target::Value(easel.value(name, "blue")))[0].x;
    assert_eq!(["Q", "NSW", "V", "T"].map(column), [column("SA"); 4]);
}

#[test]
fn a_large_graph_shows_what_is_round_the_arc() {
    let easel = Easel::new("zebra");
    let step = easel.step("ac3", removes);
    let arc = step.revising.as_ref().unwrap();
    let model = easel.snapshot.model();
    let drawn = easel.draw(Picture::Graph, &step, 38, 9);
    drawn.assert_shows(&format!("━▶ {}", model.name(arc.against[0])));
    assert!(drawn.at(step.removed[0]).contains('×'));
}

#[test]
fn the_crossword_shows_letters_that_disagree() {
    let easel = Easel::new("crossword");
    let step = easel.step("bt", |step| !step.culprits.is_empty());
    easel
        .draw(Picture::Crossword, &step, 78, 20)
        .assert_shows("E≠A");
}

#[test]
fn the_time_line_has_a_bar_as_long_as_its_task() {
    let easel = Easel::new("schedule").plain();
    let step = easel.step("mac", |step| step.assigned.len() == 6);
    let text = easel.draw(Picture::Timeline, &step, 38, 9).text();
    let oven = text.lines().find(|line| line.contains("oven")).unwrap();
    assert!(oven.contains("|roast######|bake#"), "{text}");
}

#[test]
fn the_sum_has_the_digits_of_its_solution() {
    let easel = Easel::new("money");
    let step = easel.step("mac", |step| step.assigned.len() == 12);
    let drawn = easel.draw(Picture::Sum, &step, 78, 16);
    let words = Vec::from_iter(drawn.text().split_whitespace().map(String::from)).join(" ");
    assert!(words.contains("M=1 O=0 N=6 E=5 Y=2"), "{words}");
}

#[test]
fn every_picture_keeps_the_value_in_hand_in_view_and_marks_an_empty_domain() {
    for name in TEXTBOOK {
        let easel = Easel::new(name);
        let model = easel.snapshot.model();
        let mut step = easel.step("bt", |step| step.value.is_some());
        let last = model.vars().next_back().unwrap();
        let value = model.value_ids(last).next_back().unwrap();
        step.value = Some(value);

        let mut emptied = step.clone();
        for value in model.value_ids(last) {
            Arc::make_mut(&mut emptied.domains).present.remove(value);
        }
        for &picture in easel.pictures.available() {
            let drawn = easel.draw(picture, &step, 38, 9);
            assert!(!drawn.at(value).is_empty(), "{name}\n{}", drawn.text());
            easel.draw(picture, &emptied, 38, 9).assert_shows("∅");
        }
    }
}

#[test]
fn no_picture_leaves_its_pane_or_needs_unicode() {
    let odd = r#"(
        variables: [
            (name: "a", label: "非常に長い名前の変数がここにあります", domain: Of(["赤", "e\u{301}\u{1b}"])),
            (name: "b", domain: Int(-500, 500)),
            (name: "c", domain: Real(0.0, 1.0)),
        ],
        constraints: [(rule: "a == \"赤\" => b < 0")],
        picture: Map(legend: {"a": "a", "b": "b"}, rows: ["ab"]),
    )"#;
    let mut easels = Vec::from(TEXTBOOK.map(|name| Easel::new(name).plain()));
    easels.push(Easel::of(&Document::from_text(odd).unwrap()));

    for easel in easels {
        let step = easel.step("ac3", |step| step.revising.is_some());
        for &picture in easel.pictures.available() {
            for (columns, rows) in [(0, 0), (1, 1), (3, 20), (60, 1), (12, 4), (38, 9)] {
                let drawn = easel.draw(picture, &step, columns, rows);
                let outside = drawn
                    .buffer
                    .area
                    .positions()
                    .filter(|&at| !drawn.area.contains(at));
                let symbols = BTreeSet::from_iter(outside.map(|at| drawn.buffer[at].symbol()));
                assert_eq!(symbols, BTreeSet::from([" "]), "{}", drawn.text());
                assert!(!drawn.text().contains(['?', '\u{1b}']), "{}", drawn.text());
            }
        }
    }
}
