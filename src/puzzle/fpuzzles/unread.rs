//! Names what a board holds beside the rules that were read. A setter may keep the real rules in
//! its text and drawings, so each of these is a sign that the puzzle is not the one that opened.

use std::collections::BTreeSet;

use serde_json::Value;

use super::drawings::{Drawing, ShownRules};
use super::keys::{KEYLESS, flagged_by, kind_of, listed_under};
use super::values::{JsonBoard, fact, is_fog, is_unset, list, number, rows, whereabouts, written};
use crate::base::text::{counted, first_few, quoted};
use crate::puzzle::figure::{Badge, Figure};
use crate::puzzle::notices::{FOG_NOTICE, excerpt, rejected_solution, unenforced_text};
use crate::puzzle::{Cell, PerCell, Puzzle, Sheet};

/// Keys that are read though they name no kind of rule, and those that set up an editor.
const HARMLESS: [&str; 12] = [
    "size",
    "grid",
    "negative",
    KEYLESS,
    "ruleset",
    "rules",
    "title",
    "author",
    "highlightConflicts",
    "disabledlogic",
    "truecandidatesoptions",
    "successMessage",
];
const FOG: [&str; 3] = ["fogofwar", "foglight", "triggereffect"];
/// The places or keys that one notice lists.
const LISTED: usize = 6;

/// `sheet` is what was read from the board.
pub fn notices(board: &JsonBoard, sheet: &Sheet) -> Vec<String> {
    let puzzle = &sheet.puzzle;

    let mut notices = Vec::from_iter(unenforced_text(sheet));
    for (key, value) in board {
        let is_list = !listed_under(key).is_empty() && Drawing::under(key).is_none();
        let is_read = is_list || flagged_by(key).is_some();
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
    let shown = ShownRules::of(&sheet.puzzle);

    for entry in entries {
        let label = written(&entry["value"]);

        let is_cage = drawing == Drawing::Cage;
        let fact = fact(entry).filter(|_| is_cage);

        match fact.as_ref().map(|fact| (&fact.name[..], &fact.text[..])) {
            Some(("solution", digits)) => notices.extend(on_solution(sheet, &digits.into())),
            Some(("title" | "author" | "rules" | "msgcorrect", _)) => {}
            _ if kind_of(&sheet.puzzle, drawing.key(), entry).is_some() => {}
            _ if is_cage && is_fog(entry) => {
                notices.push(FOG_NOTICE.into());
            }
            _ if drawing == Drawing::Text && label.is_empty() => {}
            _ if shown.include(drawing, entry) => {}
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
        let shaded = shaded_by_rules(puzzle);
        for (cell, entry) in puzzle.cells().zip(rows(board).iter().flat_map(list)) {
            let Value::Object(fields) = entry else {
                continue;
            };

            for (key, value) in fields {
                match key.as_str() {
                    _ if is_unset(value) => {}
                    "given" | "givenPencilMarks" | "region" => {}
                    "value" if entry["given"] == true || *value == 0 => {}
                    "centerPencilMarks" if *value == entry["givenPencilMarks"] => {}
                    "value" | "centerPencilMarks" | "cornerPencilMarks" | "candidates" => {
                        unread.entered.insert(cell);
                    }
                    "c" | "cArray" | "highlight" => {
                        if !is_white(value) && !shaded.contains(&cell) {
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

/// The cells that editors colour to show a rule.
fn shaded_by_rules(puzzle: &Puzzle) -> BTreeSet<Cell> {
    let mut shaded = BTreeSet::new();
    for variant in &puzzle.variants {
        for figure in variant.figures(puzzle) {
            match figure {
                Figure::Shade { cells, .. } => shaded.extend(cells),
                Figure::Badge {
                    cell,
                    badge: Badge::Low | Badge::High,
                } => shaded.extend([cell]),
                _ => {}
            }
        }
    }
    shaded
}
