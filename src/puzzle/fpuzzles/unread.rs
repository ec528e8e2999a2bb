//! Names what a board holds beside the rules that were read. A setter may keep the real rules in
//! its text and drawings, so each of these is a sign that the puzzle is not the one that opened.

use std::collections::BTreeSet;

use serde_json::Value;

use super::drawings::Drawing;
use super::keys::{FLAGS, LISTS, rule_named};
use super::values::{JsonBoard, is_unset, list, number, rows, whereabouts, written};
use crate::base::text::{counted, first_few, quoted};
use crate::puzzle::notices::{excerpt, rejected_solution};
use crate::puzzle::{Cell, PerCell, Puzzle, Sheet, VariantRule};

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
/// The rules that are drawn by colouring their cells.
const SHADED_RULES: [VariantRule; 4] = [
    VariantRule::EXTRA,
    VariantRule::CLONE,
    VariantRule::MINIMUM,
    VariantRule::MAXIMUM,
];

/// `sheet` is what was read from the board.
pub fn notices(board: &JsonBoard, sheet: &Sheet) -> Vec<String> {
    let puzzle = &sheet.puzzle;

    let mut notices = Vec::new();
    for (key, value) in board {
        let is_read = rule_named(&FLAGS, key).is_some() || rule_named(&LISTS, key).is_some();
        if is_read || is_unset(value) || HARMLESS.contains(&key.as_str()) {
            continue;
        }

        if let Some(drawing) = Drawing::under(key)
            && let Value::Array(entries) = value
        {
            notices.extend(on_drawings(sheet, drawing, entries));
            continue;
        }
        match key.as_str() {
            "ruleset" | "rules" => notices.extend(on_rule_text(puzzle, &written(value))),
            "solution" => notices.extend(on_solution(sheet, value)),
            key if FOG.contains(&key) => notices.push(FOG_NOTICE.into()),
            key => notices.push(format!(
                "The key {} is not known, and any rule in it was left out.",
                quoted(key)
            )),
        }
    }

    notices.extend(UnreadInCells::find(puzzle, board).notices(puzzle));
    notices
}

/// A notice unless the text only names the usual rules and those that were read.
fn on_rule_text(puzzle: &Puzzle, text: &str) -> Option<String> {
    let mut known: BTreeSet<&str> = STOCK_WORDS.split(' ').collect();
    for variant in &puzzle.variants {
        known.extend(common_names(variant.rule).split(' '));
    }
    let is_known = |word: &str| {
        let singular = word.strip_suffix('s').unwrap_or(word);
        word.is_empty() || known.contains(word) || known.contains(singular)
    };

    let lower = text.to_lowercase();
    let mut words = lower.split(|c: char| c.is_whitespace() || ".,:;-".contains(c));
    if words.all(is_known) {
        return None;
    }
    Some(format!(
        "The rule text was not read, so this puzzle may lack a rule that it states: {}",
        excerpt(text)
    ))
}

/// The words by which a rule text may call for a rule, and say no more about it.
fn common_names(rule: VariantRule) -> &'static str {
    match rule {
        VariantRule::ANTI_KNIGHT => "antiknight",
        VariantRule::ANTI_KING => "antiking",
        VariantRule::NON_CONSECUTIVE => "nonconsecutive",
        VariantRule::DISJOINT => "disjoint group",
        VariantRule::REGION => "irregular",
        VariantRule::KILLER => "killer cage",
        VariantRule::LITTLE_KILLER => "little killer",
        VariantRule::THERMOMETER => "thermometer thermo",
        VariantRule::WHISPER => "german whisper",
        VariantRule::WHITE | VariantRule::BLACK => "kropki",
        VariantRule::X | VariantRule::V => "xv",
        _ => rule.word(),
    }
}

fn on_solution(sheet: &Sheet, value: &Value) -> Option<String> {
    let mut digits = solution_digits(value);

    // An editor writes 0 for a cell that the setter did not fill.
    for digit in &mut digits {
        if *digit == Some(0) {
            *digit = None;
        }
    }
    rejected_solution(sheet, &digits)
}

/// A solution is a list of digits, rows of them or one string. Anything else in a cell's place is a
/// blank.
fn solution_digits(value: &Value) -> PerCell<Option<i64>> {
    if let Value::String(text) = value {
        if text.contains(',') {
            return text.split(',').map(|word| number(&word.into())).collect();
        }
        let characters = text.trim().chars();
        return characters.map(|c| c.to_digit(36).map(i64::from)).collect();
    }

    let mut digits = PerCell::new();
    for entry in list(value) {
        match entry {
            Value::Array(row) => digits.extend(row.iter().map(number)),
            digit => digits.push(number(digit)),
        }
    }
    digits
}

fn on_drawings(sheet: &Sheet, drawing: Drawing, entries: &[Value]) -> Vec<String> {
    let mut notices = Vec::new();
    let mut unread = Vec::new();

    for entry in entries {
        let label = written(&entry["value"]);

        // SudokuPad keeps fog in cages, and facts about the puzzle in cages without cells.
        let is_cage = drawing == Drawing::Cage;
        let fact = if is_cage && is_unset(&entry["cells"]) {
            label.split_once(':')
        } else {
            None
        };

        match fact {
            Some(("rules", text)) => notices.extend(on_rule_text(&sheet.puzzle, text)),
            Some(("solution", digits)) => notices.extend(on_solution(sheet, &digits.into())),
            Some(("title" | "author" | "msgcorrect", _)) => {}
            _ if is_cage && (label == "FOW" || label == "FOGLIGHT") => {
                notices.push(FOG_NOTICE.into());
            }
            _ if drawing == Drawing::Text && label.is_empty() => {}
            _ if drawing.shows_a_rule(&sheet.puzzle, entry) => {}
            _ if label.is_empty() => unread.push(format!("one{}", whereabouts(entry))),
            _ => unread.push(format!("{}{}", excerpt(&label), whereabouts(entry))),
        }
    }

    if !unread.is_empty() {
        let count = counted(unread.len(), &format!("cosmetic {}", drawing.key()));
        let listed = first_few(unread, LISTED);
        notices.push(format!(
            "This puzzle may lack a rule, as none was made of {count}: {listed}."
        ));
    }
    notices
}

/// What the objects of the grid hold beside clues and regions.
#[derive(Default)]
struct UnreadInCells {
    coloured: BTreeSet<Cell>,
    /// The cells with a solver's own digits or marks.
    entered: BTreeSet<Cell>,
    unknown_keys: BTreeSet<String>,
}

impl UnreadInCells {
    fn find(puzzle: &Puzzle, board: &JsonBoard) -> Self {
        let mut unread = UnreadInCells::default();
        for (cell, entry) in puzzle.cells().zip(rows(board).iter().flat_map(list)) {
            let Value::Object(fields) = entry else {
                continue;
            };

            for (key, value) in fields {
                match key.as_str() {
                    _ if is_unset(value) => {}
                    "given" | "givenPencilMarks" | "region" => {}
                    "value" if entry["given"] == true || *value == 0 => {}
                    "value" | "centerPencilMarks" | "cornerPencilMarks" | "candidates" => {
                        unread.entered.insert(cell);
                    }
                    "c" | "cArray" | "highlight" => {
                        if !is_white(value) && !is_shaded_by_rule(puzzle, cell) {
                            unread.coloured.insert(cell);
                        }
                    }
                    other => {
                        unread.unknown_keys.insert(quoted(other));
                    }
                }
            }
        }
        unread
    }

    fn notices(&self, puzzle: &Puzzle) -> Vec<String> {
        let names =
            |cells: &BTreeSet<Cell>| first_few(cells.iter().map(|&cell| puzzle.name(cell)), LISTED);

        let mut notices = Vec::new();
        if !self.coloured.is_empty() {
            let cells = names(&self.coloured);
            notices.push(format!(
                "This puzzle may lack a rule, as none was made of the colour in {cells}."
            ));
        }
        if !self.entered.is_empty() {
            let cells = names(&self.entered);
            notices.push(format!(
                "Digits and marks that are not \"given\" were left out, in {cells}."
            ));
        }
        if !self.unknown_keys.is_empty() {
            let keys = first_few(&self.unknown_keys, LISTED);
            notices.push(format!(
                "Unknown keys in the grid's cells were left out: {keys}."
            ));
        }
        notices
    }
}

fn is_white(colour: &Value) -> bool {
    written(colour).eq_ignore_ascii_case("#FFFFFF") || *colour == 0
}

fn is_shaded_by_rule(puzzle: &Puzzle, cell: Cell) -> bool {
    let mut variants = puzzle.variants.iter();
    variants.any(|variant| SHADED_RULES.contains(&variant.rule) && variant.cells.contains(&cell))
}
