//! Names what a board holds beside the rules that were read. A setter may keep the real rules in its
//! text and drawings, so each of these is a sign that the puzzle is not the one that opened.

use std::collections::BTreeSet;

use serde_json::{Map, Value};

use super::fields::{
    FLAGS, LISTS, cells, is_unset, list, number, rule_named, whereabouts, written,
};
use crate::base::text::{counted, first_few, quoted};
use crate::puzzle::doubts::{excerpt, rejected_solution};
use crate::puzzle::{Cell, Puzzle, Shape, Sheet, Variant, VariantRule};

/// Keys that the grid's reader takes, and those that credit the setter or set up an editor.
const HARMLESS: [&str; 9] = [
    "size",
    "grid",
    "negative",
    "title",
    "author",
    "highlightConflicts",
    "disabledlogic",
    "truecandidatesoptions",
    "successMessage",
];
const FOG: [&str; 3] = ["fogofwar", "foglight", "triggereffect"];
const FOG_NOTICE: &str =
    "The fog was left out, so every clue shows from the start. It changes no rule.";
/// The words of a rule text that only calls for the usual rules.
const STOCK_WORDS: &str =
    "normal standard classic regular usual default basic sudoku rule apply applies and for the";
/// The places or keys that one notice lists.
const LISTED: usize = 6;

pub(super) fn notices(board: &Map<String, Value>, sheet: &Sheet) -> Vec<String> {
    let puzzle = &sheet.puzzle;
    let mut notices = Vec::new();
    for (key, value) in board {
        let is_read = rule_named(&FLAGS, key)
            .or(rule_named(&LISTS, key))
            .is_some();
        if is_read || is_unset(value) || HARMLESS.contains(&key.as_str()) {
            continue;
        }
        match key.as_str() {
            "ruleset" | "rules" => notices.extend(rule_text(puzzle, &written(value))),
            "solution" => notices.extend(solution(sheet, value)),
            "line" | "cage" | "circle" | "rectangle" | "text" if value.is_array() => {
                notices.extend(drawings(sheet, key, list(value)));
            }
            key if FOG.contains(&key) => notices.push(FOG_NOTICE.into()),
            key => notices.push(format!(
                "The key {} is not known, and any rule in it was left out.",
                quoted(key)
            )),
        }
    }
    notices.extend(in_cells(puzzle, board.get("grid").map_or(&[], list)));
    notices
}

fn rule_text(puzzle: &Puzzle, text: &str) -> Option<String> {
    let mut known: BTreeSet<&str> = STOCK_WORDS.split(' ').collect();
    for variant in &puzzle.variants {
        known.extend(common_names(variant.rule).split(' '));
    }
    let lower = text.to_lowercase();
    let mut words = lower
        .split(|c: char| c.is_whitespace() || ".,:;-".contains(c))
        .filter(|word| !word.is_empty());
    if words.all(|word| {
        known.contains(word)
            || word
                .strip_suffix('s')
                .is_some_and(|one| known.contains(one))
    }) {
        return None;
    }
    Some(format!(
        "The rule text was not read, so a rule that only it states was left out: {}",
        excerpt(text)
    ))
}

/// The words by which a rule text may call for a rule, and say no more about it.
fn common_names(rule: VariantRule) -> &'static str {
    match rule {
        VariantRule::AntiKnight => "antiknight",
        VariantRule::AntiKing => "antiking",
        VariantRule::NonConsecutive => "nonconsecutive",
        VariantRule::Disjoint => "disjoint group",
        VariantRule::Region => "irregular",
        VariantRule::Killer => "killer cage",
        VariantRule::LittleKiller => "little killer",
        VariantRule::Thermometer => "thermometer thermo",
        VariantRule::Whisper => "german whisper",
        VariantRule::White | VariantRule::Black => "kropki",
        VariantRule::X | VariantRule::V => "xv",
        _ => rule.info().word,
    }
}

/// A solution is a list of digits, rows of them or one string. Anything else in a cell's place is a blank.
fn solution(sheet: &Sheet, value: &Value) -> Option<String> {
    let mut digits = Vec::new();
    match value {
        Value::String(text) if text.contains(',') => {
            digits.extend(text.split(',').map(|word| number(&word.into())))
        }
        Value::String(text) => {
            digits.extend(text.trim().chars().map(|c| c.to_digit(36).map(i64::from)))
        }
        _ => {
            for entry in list(value) {
                match entry {
                    Value::Array(row) => digits.extend(row.iter().map(number)),
                    digit => digits.push(number(digit)),
                }
            }
        }
    }
    // An editor writes 0 for a cell that the setter did not fill.
    let digits: Vec<_> = digits
        .into_iter()
        .map(|digit| digit.filter(|&digit| digit != 0))
        .collect();
    rejected_solution(sheet, &digits)
}

fn drawings(sheet: &Sheet, key: &str, entries: &[Value]) -> Vec<String> {
    let mut notices = Vec::new();
    let mut unread = Vec::new();
    for entry in entries {
        let label = written(&entry["value"]);
        // SudokuPad keeps fog in cages, and facts about the puzzle in cages without cells.
        let fact = label
            .split_once(':')
            .filter(|_| key == "cage" && is_unset(&entry["cells"]));
        match fact {
            Some(("rules", text)) => notices.extend(rule_text(&sheet.puzzle, text)),
            Some(("solution", digits)) => notices.extend(solution(sheet, &digits.into())),
            Some(("title" | "author" | "msgcorrect", _)) => {}
            _ if key == "cage" && ["FOW", "FOGLIGHT"].contains(&label.as_str()) => {
                notices.push(FOG_NOTICE.into())
            }
            _ if key == "text" && label.is_empty() => {}
            _ if draws_a_rule(&sheet.puzzle, key, entry) => {}
            _ if label.is_empty() => unread.push(format!("one{}", whereabouts(entry))),
            _ => unread.push(format!("{}{}", excerpt(&label), whereabouts(entry))),
        }
    }
    if !unread.is_empty() {
        let count = counted(unread.len(), &format!("cosmetic {key}"));
        notices.push(format!(
            "No rule was made of {count}: {}.",
            first_few(unread, LISTED)
        ));
    }
    notices
}

/// Whether a drawing lies exactly on rules that were read, in the form that those are drawn in.
fn draws_a_rule(puzzle: &Puzzle, key: &str, entry: &Value) -> bool {
    let label = written(&entry["value"]);
    let is_drawn = |names: &Value| {
        let Ok(drawn) = cells(puzzle, names) else {
            return false;
        };
        puzzle
            .variants
            .iter()
            .any(|variant| is_picture_of(puzzle, variant, key, &drawn, &label))
    };
    if key == "line" {
        list(&entry["lines"]).iter().all(is_drawn)
    } else {
        is_drawn(&entry["cells"])
    }
}

fn is_picture_of(
    puzzle: &Puzzle,
    variant: &Variant,
    key: &str,
    drawn: &[Cell],
    label: &str,
) -> bool {
    let own = &variant.cells[..];
    let covers = |cells: &[Cell]| BTreeSet::from_iter(cells) == BTreeSet::from_iter(drawn);
    let is_own_label = label.is_empty()
        || variant
            .number()
            .is_some_and(|number| number.to_string() == label);
    match (key, variant.rule) {
        ("text", VariantRule::X | VariantRule::V) => {
            covers(own) && label.eq_ignore_ascii_case(variant.rule.info().word)
        }
        _ if !is_own_label => false,
        ("line", VariantRule::Rising) => covers(&puzzle.rising_diagonal()),
        ("line", VariantRule::Falling) => covers(&puzzle.falling_diagonal()),
        ("line", rule) => {
            (rule.info().shape == Shape::Line || rule == VariantRule::Arrow) && covers(own)
        }
        ("cage", VariantRule::Clone) => own.chunks(own.len() / 2).any(covers),
        ("cage", VariantRule::Killer | VariantRule::Extra | VariantRule::Region) => covers(own),
        (
            "circle",
            VariantRule::White | VariantRule::Black | VariantRule::Odd | VariantRule::Quadruple,
        )
        | ("rectangle", VariantRule::Even) => covers(own),
        ("circle", VariantRule::Thermometer | VariantRule::Arrow) => covers(&own[..1]),
        ("circle", VariantRule::Between) => covers(&own[..1]) || covers(&own[own.len() - 1..]),
        _ => false,
    }
}

/// Colours, a solver's own entries and unknown keys in the grid.
fn in_cells(puzzle: &Puzzle, rows: &[Value]) -> Vec<String> {
    let is_shaded_by_rule = |cell: Cell| {
        let shaded = [
            VariantRule::Extra,
            VariantRule::Clone,
            VariantRule::Minimum,
            VariantRule::Maximum,
        ];
        puzzle
            .variants
            .iter()
            .any(|variant| shaded.contains(&variant.rule) && variant.cells.contains(&cell))
    };
    let mut coloured = BTreeSet::new();
    let mut entered = BTreeSet::new();
    let mut unknown = BTreeSet::new();
    for (cell, entry) in puzzle.cells().zip(rows.iter().flat_map(list)) {
        for (key, value) in entry.as_object().into_iter().flatten() {
            match key.as_str() {
                _ if is_unset(value) => {}
                "given" | "givenPencilMarks" | "region" => {}
                "value" if entry["given"] == true || *value == 0 => {}
                "value" | "centerPencilMarks" | "cornerPencilMarks" | "candidates" => {
                    entered.insert(cell);
                }
                "c" | "cArray" | "highlight" => {
                    let is_white = written(value).eq_ignore_ascii_case("#FFFFFF") || *value == 0;
                    if !is_white && !is_shaded_by_rule(cell) {
                        coloured.insert(cell);
                    }
                }
                other => {
                    unknown.insert(quoted(other));
                }
            }
        }
    }
    let names =
        |cells: &BTreeSet<Cell>| first_few(cells.iter().map(|&cell| puzzle.name(cell)), LISTED);
    let mut notices = Vec::new();
    if !coloured.is_empty() {
        notices.push(format!(
            "No rule was made of the colour in {}.",
            names(&coloured)
        ));
    }
    if !entered.is_empty() {
        notices.push(format!(
            "Digits and marks that are not \"given\" were left out, in {}.",
            names(&entered)
        ));
    }
    if !unknown.is_empty() {
        notices.push(format!(
            "Unknown keys in the grid's cells were left out: {}.",
            first_few(unknown, LISTED)
        ));
    }
    notices
}
