//! A puzzle's grid: how each kind of rule is drawn.

use std::collections::{BTreeMap, BTreeSet};

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Color;

use super::driver::config;
use crate::puzzle::{Cell, Direction, Puzzle, PuzzleKind, Variant, rule_kinds};
use crate::testing::rounds;
use crate::tui::theme::{Charset, Colours, Theme};
use crate::tui::widgets::puzzle::{
    Candidate, Drawing, Flag, Lens, Light, Order, Origin, Picture, RuleLight, Standing, Zoom,
};
use crate::tui::widgets::puzzle::{Detail, Writer, draw_rows};
use crate::tui::widgets::{FrameMap, Painter, Target};

/// A grid, and the rules that are drawn on it together.
struct Sample {
    spec: &'static str,
    rules: &'static [&'static str],
}

const SAMPLES: [Sample; 5] = [
    Sample {
        spec: "sudoku:9",
        rules: &[
            "killer 17 r1c1 r1c2 r2c1 r2c2",
            "killer 12 r1c3 r1c4 r2c4",
            "digital-root 3 r3c1 r4c1",
            "odd r2c2 r3c6",
            "even r1c4 r3c7",
            "minimum r5c2",
            "maximum r5c4",
            "white r1c6 r1c7",
            "black r1c8 r2c8",
            "x r5c6 r5c7",
            "v r5c8 r6c8",
            "quadruple 1 2 r7c1 r7c2 r8c1 r8c2",
            "little-killer 20 r1c5 r2c6",
            "sandwich 15 r7c1 r7c2",
            "x-sum 21 r9c5 r8c5",
            "skyscraper 3 r9c7 r8c7",
            "clone r7c4 r8c4 r7c6 r8c6",
            "own r8c8 r8c9 : a > b",
            "anti-knight",
            "anti-king",
        ],
    },
    Sample {
        spec: "sudoku:9",
        rules: &[
            "thermometer r2c2 r1c2 r1c3 r1c4",
            "thermometer r2c2 r3c3 r3c4",
            "slow-thermometer r2c6 r2c7 r1c8",
            "arrow r5c1 r4c2 r4c3",
            "pill-arrow r6c2 r6c3 r6c4 r5c4",
            "between r4c6 r5c7 r4c8",
            "double-arrow r5c6 r4c7 r3c8",
            "renban r8c1 r9c1 r9c2",
            "whisper r8c3 r9c4 r8c5",
            "palindrome r7c7 r7c8 r9c9 r9c8",
            "disjoint",
            "non-consecutive",
        ],
    },
    Sample {
        spec: "sudoku:9",
        rules: &[
            "dutch-whisper r1c3 r1c4 r1c5",
            "entropic r2c4 r2c5 r2c6",
            "modular r4c1 r5c1 r6c1",
            "nabner r4c2 r5c2 r5c3",
            "region-sum r3c8 r4c8 r5c8",
            "zipper r8c4 r8c5 r8c6",
            "row-indexer r9c3",
            "column-indexer r9c5",
            "box-indexer r9c7",
            "rising-diagonal",
            "falling-diagonal",
            "all-black",
            "all-xv",
        ],
    },
    Sample {
        spec: "sudoku:4",
        rules: &[
            "region r1c1 r1c2 r1c3 r2c1",
            "region r1c4 r2c2 r2c3 r2c4",
            "extra r3c1 r3c2 r3c3 r4c2",
            "diagonals",
            "sandwich 2 r1c1 r1c2",
            "skyscraper 2 r1c1 r1c2",
        ],
    },
    Sample {
        spec: "magic:4",
        rules: &["numbers -3..12", "pandiagonal", "associative"],
    },
];

fn puzzle(spec: &str, rules: &[&str]) -> Puzzle {
    let mut puzzle = Puzzle::parse(spec).unwrap().unwrap();
    for rule in rules {
        let variant =
            Variant::parse(&puzzle, rule).unwrap_or_else(|error| panic!("{rule}: {error}"));
        puzzle.variants.push(variant);
    }
    puzzle
}

fn theme(colours: Colours, charset: Charset) -> Theme {
    Theme::new(&BTreeMap::new(), colours, charset).ok().unwrap()
}

struct Drawn {
    buffer: Buffer,
    map: FrameMap,
}

impl Drawn {
    /// With the names of its rules, in a column as wide as that of the narrowest screen.
    fn new(picture: &Picture, theme: &Theme, lens: &Lens, columns: u16, rows: u16) -> Drawn {
        let mut buffer = Buffer::empty(Rect::new(0, 0, columns + 22, rows));
        let mut map = FrameMap::default();
        let mut painter = Painter::new(&mut buffer, theme, &mut map);
        Drawing::new(picture).draw(&mut painter, Rect::new(0, 0, columns, rows), lens);

        let mut legend = Writer::new(theme, 20);
        legend.kinds(picture.puzzle, Detail::Names);
        draw_rows(
            &mut painter,
            &mut Rect::new(columns + 1, 0, 20, rows),
            &legend.rows,
        );
        theme.restrict(&mut buffer);
        Drawn { buffer, map }
    }

    /// A blank that has a colour shows as the small letter of that colour.
    fn text(&self) -> String {
        let mut letters = Vec::new();
        let mut text = String::new();
        for row in self.buffer.content.chunks(self.buffer.area.width.into()) {
            let mut line = String::new();
            for character in row {
                let is_plain = [Color::Reset, Color::Indexed(231)].contains(&character.bg);
                if character.symbol() != " " || is_plain {
                    line += character.symbol();
                    continue;
                }
                if !letters.contains(&character.bg) {
                    letters.push(character.bg);
                }
                let place = letters.iter().position(|&own| own == character.bg);
                line.extend(('a'..='z').cycle().nth(place.unwrap()));
            }
            text += line.trim_end();
            text.push('\n');
        }
        text
    }

    fn places_of(&self, target: Target) -> Vec<Position> {
        let all = self.buffer.area.positions();
        all.filter(|&own| self.map.target_at(own) == Some(target))
            .collect()
    }

    fn text_of(&self, cell: Cell) -> String {
        let places = self.places_of(Target::Variable(cell.var())).into_iter();
        let text: String = places.map(|own| self.buffer[own].symbol()).collect();
        text.trim().into()
    }
}

fn at_80x24(picture: &Picture) -> Drawn {
    Drawn::new(
        picture,
        &theme(Colours::Shown, Charset::Unicode),
        &Lens::default(),
        58,
        21,
    )
}

/// The grid gets the room that it has in a window of this size.
fn pin(name: &str, theme: &Theme, columns: u16, rows: u16) {
    let mut text = String::new();
    for sample in &SAMPLES {
        let puzzle = puzzle(sample.spec, sample.rules);
        let mut picture = Picture::new(&puzzle, Cell::TOP_LEFT);
        picture.cursor = None;
        picture.cells[Cell::TOP_LEFT].write(4, Origin::Given);
        picture.cells[puzzle.cell_at(1, 2)].candidates = [1, 2, 3].map(Candidate::new).into();

        let room = columns - (columns / 5).max(22);
        text += &Drawn::new(&picture, theme, &Lens::default(), room, rows - 3).text();
        text.push('\n');
    }
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(format!("rules_{name}_{columns}x{rows}"), text);
    });
}

#[test]
fn each_kind_of_rule_has_a_sample() {
    let rules = SAMPLES.iter().flat_map(|sample| sample.rules);
    let sampled = BTreeSet::from_iter(rules.filter_map(|rule| rule.split(' ').next()));
    let kinds = BTreeSet::from_iter(rule_kinds().iter().map(|kind| kind.rule.word()));
    assert_eq!(sampled, kinds);
}

#[test]
fn the_rules_at_three_sizes() {
    for (columns, rows) in [(80, 24), (120, 40), (160, 50)] {
        pin(
            "on_paper",
            &theme(Colours::Shown, Charset::Unicode),
            columns,
            rows,
        );
        pin(
            "without_colour",
            &theme(Colours::None, Charset::Unicode),
            columns,
            rows,
        );
        pin(
            "in_ascii",
            &theme(Colours::None, Charset::Ascii),
            columns,
            rows,
        );
    }
}

#[test]
fn a_classic_grid_at_80x24_shows_every_candidate() {
    let puzzle = puzzle("sudoku:9", &[]);
    let mut picture = Picture::new(&puzzle, Cell::TOP_LEFT);
    for cell in puzzle.cells() {
        picture.cells[cell].candidates = [1, 2, 3, 5, 6, 7, 8, 9].map(Candidate::new).into();
    }
    let drawn = at_80x24(&picture);
    for cell in puzzle.cells() {
        assert_eq!(drawn.text_of(cell).replace(' ', ""), "12356789");
    }
}

#[test]
fn one_row_holds_runs_or_says_that_there_is_more() {
    let puzzle = puzzle("sudoku:9", &["white r9c1 r9c2"]);
    let shown = |digits: &[i64], standing| {
        let mut picture = Picture::new(&puzzle, Cell::TOP_LEFT);
        let own = &mut picture.cells[Cell::TOP_LEFT];
        own.candidates = digits.iter().copied().map(Candidate::new).collect();
        own.mark(9, standing);
        at_80x24(&picture).text_of(Cell::TOP_LEFT)
    };
    assert_eq!(shown(&[1, 2, 3, 4, 5, 6, 7, 8], Standing::Plain), "1-9");
    assert_eq!(shown(&[1, 2, 3, 4, 7], Standing::Plain), "1-479");
    assert_eq!(shown(&[1, 2, 4, 6, 7], Standing::Plain), "≠358");
    assert_eq!(shown(&[1, 2, 4, 6, 7], Standing::Going), "9…");
    assert_eq!(shown(&[1, 2, 3, 4, 6, 7], Standing::Plain), "≠58");
    assert_eq!(shown(&[1, 2], Standing::Pending), "12 ?");
    assert_eq!(shown(&[], Standing::Plain), "₉");
}

#[test]
fn a_small_cell_shows_every_candidate_that_goes() {
    let puzzle = puzzle("sudoku:9", &["white r9c1 r9c2"]);
    let shown = |going: &[i64]| {
        let mut picture = Picture::new(&puzzle, Cell::TOP_LEFT);
        for digit in 1..=9 {
            let standing = if going.contains(&digit) {
                Standing::Going
            } else {
                Standing::Lit
            };
            picture.cells[Cell::TOP_LEFT].mark(digit, standing);
        }
        at_80x24(&picture).text_of(Cell::TOP_LEFT)
    };
    assert_eq!(shown(&[1, 2, 8, 9]), "1289…");
    assert_eq!(shown(&[1, 3, 5, 7, 9]), "13579");
    assert_eq!(shown(&[1, 2, 3, 4, 5, 6, 9]), "1-69…");
}

#[test]
fn a_classic_grid_stays_ruled_until_its_candidates_outgrow_a_row() {
    let puzzle = puzzle("sudoku:9", &[]);
    let (theme, lens) = (theme(Colours::Shown, Charset::Unicode), Lens::default());
    let rows_of_a_cell = |clue: Option<i64>, digits: &[i64]| {
        let mut picture = Picture::new(&puzzle, Cell::TOP_LEFT);
        picture.cells[Cell::TOP_LEFT].candidates =
            digits.iter().copied().map(Candidate::new).collect();
        if let Some(clue) = clue {
            picture.cells[Cell::new(1)].write(clue, Origin::Given);
        }
        let drawn = Drawn::new(&picture, &theme, &lens, 58, 21);
        drawn
            .places_of(Target::Variable(Cell::TOP_LEFT.var()))
            .len()
            / 5
    };
    assert_eq!(rows_of_a_cell(Some(1), &[2, 3, 4, 5, 6, 7, 8, 9]), 1);
    assert_eq!(rows_of_a_cell(Some(5), &[1, 2, 3, 4, 6, 7, 8, 9]), 2);
    assert_eq!(rows_of_a_cell(Some(5), &[1, 2]), 2);
    assert_eq!(rows_of_a_cell(None, &[1, 2, 3, 4, 5, 6, 7, 8, 9]), 1);
}

#[test]
fn a_sharp_bend_has_no_stub() {
    let puzzle = puzzle("sudoku:9", &["arrow r3c8 r2c7 r1c8"]);
    let drawn = at_80x24(&Picture::new(&puzzle, Cell::TOP_LEFT));
    assert_eq!(drawn.text_of(puzzle.cell("r2c7").unwrap()), "│");
}

#[test]
fn cages_that_touch_differ_in_tint_and_the_one_under_the_cursor_is_lit() {
    let cages = ["killer r1c1 r1c2", "killer r2c1 r2c2", "killer r1c3 r2c3"];
    let puzzle = puzzle("sudoku:9", &cages);
    let tints = |cursor| {
        let drawn = at_80x24(&Picture::new(&puzzle, cursor));
        ["r1c2", "r2c2", "r1c3"].map(|name| {
            let target = Target::Variable(puzzle.cell(name).unwrap().var());
            drawn.buffer[drawn.places_of(target)[0]].bg
        })
    };
    let [a, b, c] = tints(puzzle.cell_at(8, 8));
    assert!(a != b && b != c && a != c);

    let [lit, others @ ..] = tints(Cell::TOP_LEFT);
    assert!(lit != a && others == [b, c]);
}

#[test]
fn a_magic_line_tells_its_sum_and_what_it_lacks() {
    let puzzle = puzzle("magic:3", &[]);
    let mut picture = Picture::new(&puzzle, Cell::TOP_LEFT);
    for (cell, digit) in puzzle.cells().zip([2, 7, 6, 9, 8, 0, 4]) {
        if digit > 0 {
            picture.cells[cell].write(digit, Origin::Entered);
        }
    }
    let text = at_80x24(&picture).text();
    for wanted in [" 15 ✓", " 17 -2✗", "  4 +11", "↘ 10 +5", "↗ 18 -3✗"] {
        assert!(text.contains(wanted), "no {wanted} in\n{text}");
    }
}

#[test]
fn the_settings_may_style_the_cursor_or_take_the_paper_away() {
    let puzzle = puzzle("sudoku:4", &[]);
    let picture = Picture::new(&puzzle, Cell::TOP_LEFT);
    let grounds = |settings| {
        let drawn = Drawn::new(&picture, &config(settings).theme, &Lens::default(), 58, 21);
        [0, 1].map(|place| {
            drawn.buffer[drawn.places_of(Target::Variable(Cell::new(place).var()))[0]].bg
        })
    };
    assert_eq!(
        grounds(r#"(theme: {Cursor: "black on red"})"#),
        [Color::Red, Color::Indexed(231)]
    );
    assert_eq!(grounds("(paper: false)"), [Color::Reset; 2]);
}

/// It mostly walks from a cell to one that it touches, and may not suit its rule.
fn random_variant(puzzle: &Puzzle, random: &mut Pcg64) -> Variant {
    let any_cell = |random: &mut Pcg64| Cell::new(random.random_range(0..puzzle.cells().len()));
    let mut cells = Vec::new();
    let mut cell = any_cell(random);
    for _ in 0..random.random_range(0..6) {
        cells.push(cell);
        let mut step = || random.random_range(-1..=1_i32) as isize;
        cell = puzzle
            .step(cell, Direction::new(step(), step()))
            .unwrap_or_else(|| any_cell(random));
    }

    let numbers = (0..random.random_range(0..2))
        .map(|_| random.random_range(0..120))
        .collect();
    Variant::unchecked(rule_kinds().choose(random).unwrap().rule, numbers, cells)
}

fn random_picture<'a>(puzzle: &'a Puzzle, random: &mut Pcg64) -> Picture<'a> {
    let digits = puzzle.digit_set();
    let standings = [
        Standing::Plain,
        Standing::Plain,
        Standing::Pending,
        Standing::Going,
    ];
    let cursor = Cell::new(random.random_range(0..puzzle.cells().len()));
    let mut picture = Picture::new(puzzle, cursor);
    for cell in puzzle.cells() {
        let own = &mut picture.cells[cell];
        for _ in 0..random.random_range(0..8) {
            let digit = *digits.listed().choose(random).unwrap();
            match random.random_range(0..20) {
                0 => own.write(digit, Origin::Wrong),
                1 | 2 => own.corner_marks.push(Candidate::new(digit)),
                3 => own.colours.push(random.random_range(1..=9)),
                4 => own.flags.push(Flag::MakesUnique),
                5 => own.light = Some(Light::Differs),
                6 => picture.selection.push(cell),
                _ => own.mark(digit, *standings.choose(random).unwrap()),
            }
        }
    }
    picture.order = Order::Shown;
    picture.rule_lights.insert(0, RuleLight::Clash);
    picture.draft = Some(random_variant(puzzle, random)).filter(|_| random.random_bool(0.7));
    picture
}

#[test]
fn any_picture_is_drawn_in_any_window_with_its_cursor_in_view() {
    let mut random = Pcg64::seed_from_u64(7);
    let themes = [
        theme(Colours::Shown, Charset::Unicode),
        theme(Colours::Shown, Charset::Ascii),
        theme(Colours::Basic, Charset::Unicode),
        theme(Colours::None, Charset::Ascii),
    ];
    for round in 0..rounds(30) {
        let kind = *[PuzzleKind::Sudoku, PuzzleKind::Magic]
            .choose(&mut random)
            .unwrap();
        let mut puzzle = Puzzle::new(kind, random.random_range(kind.sizes()));
        for _ in 0..random.random_range(0..60) {
            let variant = random_variant(&puzzle, &mut random).checked(&puzzle);
            puzzle.variants.extend(variant);
        }

        let picture = random_picture(&puzzle, &mut random);
        let theme = themes.choose(&mut random).unwrap();
        let mut lens = Lens::default();
        lens.lit_digit = Some(1);
        for _ in 0..3 {
            let (columns, rows) = (random.random_range(0..140), random.random_range(0..50));
            let drawn = Drawn::new(&picture, theme, &lens, columns, rows);
            let has_cursor = drawn.map.has(Target::Variable(picture.focus.var()));
            assert!(has_cursor || columns < 8 || rows < 2, "round {round}");
            lens.zoom(*[Zoom::In, Zoom::Out].choose(&mut random).unwrap());
        }
    }
}
