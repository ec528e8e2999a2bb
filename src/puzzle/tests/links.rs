//! Every kind of rule through both links and into a picture.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::read;
use crate::puzzle::export::{self, Shortfall, Site};
use crate::puzzle::variant::link::Link;
use crate::puzzle::{
    Numbers, Puzzle, PuzzleKind, RuleKind, Shape, Sheet, Variant, VariantRule, rule_kinds, text,
};

const SITES: [Site; 2] = [Site::FPuzzles, Site::SudokuPad];

fn sheet_with(kind: PuzzleKind, size: usize, texts: &[&str]) -> Sheet {
    let mut puzzle = Puzzle::new(kind, size);
    for text in texts {
        puzzle.variants.push(Variant::parse(&puzzle, text).unwrap());
    }
    Sheet::blank(puzzle)
}

fn sudoku_with(texts: &[&str]) -> Sheet {
    sheet_with(PuzzleKind::Sudoku, 6, texts)
}

/// A use of a kind that is made from its shape alone, so that a new kind has one too.
fn example(kind: &RuleKind) -> String {
    let cells = match kind.shape {
        Shape::Grid => "",
        _ if kind.rule == VariantRule::REGION => "r1c1 r1c2 r1c3 r1c4 r1c5 r1c6",
        _ if kind.rule == VariantRule::OWN => "r1c3 r2c2 : a * b == 12",
        Shape::Cells => "r2c3 r2c4 r3c4",
        Shape::Line => "r2c2 r2c3 r3c4 r4c4",
        Shape::Pair | Shape::Across => "r3c5 r3c4",
        Shape::Slant => "r5c2 r4c3",
        Shape::Square | Shape::Twins => "r2c3 r2c4 r3c3 r3c4",
    };
    let numbers = match kind.numbers {
        Numbers::None | Numbers::Usual(_) => "",
        Numbers::Optional(_) | Numbers::Required(_) => "6",
        Numbers::Digits => "1 5",
        Numbers::Set => "11..46",
    };
    format!("{} {numbers} {cells}", kind.rule.word())
}

fn sudoku_examples() -> Vec<String> {
    let plain = Puzzle::new(PuzzleKind::Sudoku, 6);
    let kinds = rule_kinds().iter().filter(|kind| kind.suits(&plain));
    kinds.map(example).collect()
}

/// What a puzzle asks and shows, however its variants are grouped and ordered.
fn substance(puzzle: &Puzzle) -> BTreeSet<String> {
    let rules = puzzle.stated_rules().into_iter();
    let figures = puzzle
        .variants
        .iter()
        .flat_map(|variant| variant.figures(puzzle));
    let rules = rules.map(|rule| format!("{:?}", rule.constraint.expr));
    rules
        .chain(figures.map(|figure| format!("{figure:?}")))
        .collect()
}

fn back(sheet: &Sheet, site: Site) -> Sheet {
    read(&export::link(sheet, None, site).unwrap()).remove(0)
}

fn board_of(sheet: &Sheet) -> Value {
    let link = export::link(sheet, None, Site::FPuzzles).unwrap();
    let units = lz_str::decompress_from_base64(link.split_once("load=").unwrap().1).unwrap();
    serde_json::from_str(&String::from_utf16(&units).unwrap()).unwrap()
}

fn variants_of(mut board: Value) -> Vec<String> {
    board["grid"] = json!(vec![vec![json!({}); 6]; 6]);
    let sheet = read(&board.to_string()).remove(0);
    assert_eq!(sheet.notices, [""; 0]);
    let variants = sheet.puzzle.variants.iter();
    variants
        .map(|variant| variant.text(&sheet.puzzle))
        .collect()
}

#[test]
fn every_kind_survives_both_links_with_its_caption_and_no_notice() {
    let mut examples = sudoku_examples();
    examples.extend(
        [
            "whisper 4 r1c1 r1c2",
            "white 2 r1c1 r1c2",
            "killer r1c1 r1c2",
        ]
        .map(String::from),
    );

    for example in examples {
        for rules_text in ["", "Normal rules apply.\n\nStandard Sudoku."] {
            let mut sheet = sudoku_with(&[&example]);
            sheet.title = "Früh <&> 数独".into();
            sheet.author = "A \"B\" O'C".into();
            sheet.rules_text = rules_text.into();
            sheet.cells.raw[..2].copy_from_slice(&[0b100, 0b11]);

            for site in SITES {
                let mut back = back(&sheet, site);
                assert_eq!(
                    substance(&back.puzzle),
                    substance(&sheet.puzzle),
                    "{example}"
                );
                back.puzzle = sheet.puzzle.clone();
                assert_eq!(back, sheet, "{example}");
            }
        }
    }
}

#[test]
fn all_kinds_at_once_survive_a_link() {
    let examples = sudoku_examples();
    let sheet = sudoku_with(&Vec::from_iter(examples.iter().map(String::as_str)));
    let back = back(&sheet, Site::SudokuPad);
    assert_eq!(substance(&back.puzzle), substance(&sheet.puzzle));
    assert_eq!(back.rules_text, "");
}

#[test]
fn a_rule_that_only_the_user_script_knows_is_drawn_and_signed() {
    for kind in rule_kinds() {
        let Some(tool) = kind.link.tool() else {
            continue;
        };
        let board = board_of(&sudoku_with(&[&example(kind)]));

        let lists = ["line", "circle", "cage", "text"].map(|key| board[key].as_array());
        let drawings = Vec::from_iter(lists.into_iter().flatten().flatten());
        assert!(!drawings.is_empty(), "{tool}");
        assert!(
            drawings
                .iter()
                .all(|drawing| drawing["fromConstraint"] == tool)
        );
    }

    let unusual = board_of(&sudoku_with(&["whisper 4 r1c1 r1c2"]));
    assert_eq!(unusual["line"][0]["fromConstraint"], Value::Null);
    assert_eq!(unusual["text"][0]["value"], "4");
}

#[test]
fn the_rule_text_states_what_nothing_else_tells() {
    let mut sheet = sudoku_with(&["anti-knight", "whisper r1c1 r1c2", "own r3c3 r3c4 : a < b"]);
    let ruleset = |sheet: &Sheet| board_of(sheet)["ruleset"].as_str().unwrap().to_string();
    assert!(ruleset(&sheet).contains("(green): neighbours on the line differ by 3 or more"));

    sheet.rules_text = "Mind the gap.".into();
    let text = ruleset(&sheet);
    assert!(text.starts_with("Mind the gap.") && text.contains("knight") && text.contains("a < b"));
    assert!(!text.contains("whisper"));

    let back = back(&sheet, Site::FPuzzles);
    assert_eq!(back.rules_text, "Mind the gap.");
    assert!(back.notices[0].contains("only in the text"));

    sheet.rules_text = "Equal digits are no knight's move apart.".into();
    assert!(!ruleset(&sheet).contains("Anti-knight"));
}

#[test]
fn a_rule_with_no_key_is_drawn_and_said_to_be_unenforced() {
    let plain = Puzzle::new(PuzzleKind::Sudoku, 6);
    let keyless = rule_kinds()
        .iter()
        .filter(|kind| kind.suits(&plain) && matches!(kind.link, Link::Keyless));
    let rules = Vec::from_iter(keyless.map(|kind| kind.rule));
    assert_eq!(rules, [VariantRule::PILL_ARROW, VariantRule::OWN]);

    let sheet = sudoku_with(&["own r3c3 r3c4 : a < b", "pill-arrow r1c1 r1c2 r2c1 r3c1"]);
    assert_eq!(board_of(&sheet)["cage"][1]["value"], "B");
    assert_eq!(board_of(&sheet)["arrow"][0]["lines"][0][0], "R1C1");

    let link = export::link(&sheet, None, Site::SudokuPad).unwrap();
    let shortfalls = export::shortfalls(&sheet.puzzle, Site::SudokuPad, &link);
    assert!(matches!(&shortfalls[..], [Shortfall::Unenforced(rules)] if rules.len() == 1));
}

#[test]
fn a_clue_outside_looks_inward_from_each_side() {
    for (place, first_cells) in [
        ("R0C2", "r1c2 r2c2"),
        ("R7C2", "r6c2 r5c2"),
        ("R2C0", "r2c1 r2c2"),
        ("R2C7", "r2c6 r2c5"),
    ] {
        for (key, word) in [("xsum", "x-sum"), ("skyscraper", "skyscraper")] {
            let variants = variants_of(json!({ key: [{ "cell": place, "value": "3" }] }));
            assert!(variants[0].starts_with(&format!("{word} 3 {first_cells}")));
        }
    }
}

#[test]
fn a_value_tells_apart_the_kinds_under_one_key() {
    let pair = json!(["R1C1", "R1C2"]);
    let whispers = ["2", "3", "4"].map(|value| json!({ "lines": [pair], "value": value }));
    assert_eq!(
        variants_of(json!({ "whispers": whispers, "cage": [{ "cells": pair, "value": "DR3" }] })),
        [
            "digital-root 3 r1c1 r1c2",
            "dutch-whisper r1c1 r1c2",
            "whisper 3 r1c1 r1c2",
            "whisper 4 r1c1 r1c2"
        ]
    );
}

#[test]
fn a_short_link_says_what_to_paste() {
    for (link, advice) in [
        (
            "https://sudokupad.app/abc123?setting-x=1",
            "sudokupad.app/api/puzzle/abc123 ",
        ),
        ("beta.sudokupad.app/ann/spring\n", "api/puzzle/ann/spring "),
        (
            "https://app.crackingthecryptic.com/sudoku/Ab3dE",
            "api/puzzle/Ab3dE ",
        ),
        ("https://tinyurl.com/2p8abcde", "the long address"),
        ("https://f-puzzles.com/?id=2p8abcde", "the long address"),
    ] {
        assert!(text::is_puzzle(link), "{link}");
        let error = text::read("test", link).next().unwrap().unwrap_err();
        assert!(error.message().contains(advice), "{error}");
    }
    assert!(!text::is_puzzle(
        "Name,Page\nBolt,https://tinyurl.com/2p8abcde"
    ));
}

fn texts_in_picture(sheet: &Sheet) -> Vec<String> {
    let svg = export::svg(sheet, None);
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().to_string()).collect()
}

#[test]
fn a_picture_has_its_caption_and_a_word_on_every_kind() {
    for kind in rule_kinds() {
        let is_for_sudokus = kind.suits(&Puzzle::new(PuzzleKind::Sudoku, 6));
        let grid = if is_for_sudokus {
            PuzzleKind::Sudoku
        } else {
            PuzzleKind::Magic
        };
        let mut sheet = sheet_with(grid, 6, &[&example(kind)]);
        sheet.title = "</text> & \u{1b}".into();
        sheet.author = "Ann".into();

        let words = texts_in_picture(&sheet).join(" ");
        assert!(words.starts_with("</text> & \u{fffd} by Ann"), "{words}");
        for sentence in sheet.puzzle.rules_in_words() {
            assert!(words.contains(&sentence), "{words} lacks {sentence}");
        }
    }
}

#[test]
fn lines_that_only_colour_would_tell_apart_bear_letters() {
    let count = |texts: &[&str]| {
        texts_in_picture(&sudoku_with(texts))
            .iter()
            .filter(|text| *text == "R")
            .count()
    };
    assert_eq!(count(&["renban r1c1 r1c2", "thermometer r2c1 r2c2"]), 0);
    assert_eq!(count(&["renban r1c1 r1c2", "zipper r2c1 r2c2"]), 2);
}
