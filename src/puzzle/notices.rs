//! Notices that every reader of puzzle files words alike.

use super::{Cell, CellSlice, Puzzle, Sheet};
use crate::base::text::{first_few, join, quoted};
use crate::puzzle::mask::bit;

/// The characters of a file's own text that a notice repeats.
const EXCERPT_LENGTH: usize = 400;
/// Of the grids that a run of digits is taken for.
const SMALLEST_SIDE: usize = 4;
/// The broken rules that a notice lists.
const LISTED_RULES: usize = 3;

pub(super) const FOG_NOTICE: &str =
    "The fog was left out, so every clue shows from the start. It changes no rule.";

/// A notice unless the rule text only names the usual rules and those that were read.
pub(super) fn unenforced_text(sheet: &Sheet) -> Option<String> {
    // The sentences that are written for the rules call for nothing else.
    let mut rest = sheet.rules_text.clone();
    for sentence in sheet.puzzle.rules_in_words() {
        rest = rest.replace(&sentence, "");
    }
    if sheet.puzzle.is_only_named_by(&rest) {
        return None;
    }
    Some(format!(
        "A rule that stands only in the text is not enforced, so this puzzle may lack one: {}",
        excerpt(&sheet.rules_text)
    ))
}

impl Sheet {
    /// The notice that asks nothing of the user. Rule text beside rules that were read mostly just
    /// describes those.
    #[cfg(feature = "terminal")]
    pub fn routine_notice(&self) -> Option<String> {
        unenforced_text(self).filter(|_| !self.puzzle.variants.is_empty())
    }
}

/// A file's own words, in quotes and on one line.
pub(super) fn excerpt(text: &str) -> String {
    let line = without_full_grids(&join(text.split_whitespace(), " "));
    match line.char_indices().nth(EXCERPT_LENGTH) {
        Some((end, _)) => quoted(&format!("{}...", &line[..end])),
        None => quoted(&line),
    }
}

/// A run of digits that would fill a grid may be the answer, which no notice gives away.
fn without_full_grids(line: &str) -> String {
    let mut kept = line.to_string();
    for run in line.split(|c: char| !c.is_ascii_digit()) {
        let side = run.len().isqrt();
        if side >= SMALLEST_SIDE && side * side == run.len() && !run.contains('0') {
            kept = kept.replace(run, "(a full grid)");
        }
    }
    kept
}

/// A notice if a file's solution, which may have blanks, breaks the puzzle as it was read.
pub(super) fn rejected_solution(sheet: &Sheet, digits: &CellSlice<Option<i64>>) -> Option<String> {
    if digits.len() != sheet.cells.len() {
        return Some(format!(
            "The file's solution has {} cells instead of {}, and was not checked.",
            digits.len(),
            sheet.cells.len()
        ));
    }

    let mut broken = broken_clues(sheet, digits);
    if broken.is_empty() {
        broken = broken_rules(&sheet.puzzle, digits);
    }
    if broken.is_empty() {
        return None;
    }

    let broken = first_few(broken, LISTED_RULES);
    Some(format!(
        "The file's solution breaks {broken}, so the puzzle as read may not be the one that was meant."
    ))
}

fn broken_clues(sheet: &Sheet, digits: &CellSlice<Option<i64>>) -> Vec<String> {
    let puzzle = &sheet.puzzle;

    let mut broken = Vec::new();
    for (cell, &digit) in digits.iter_enumerated() {
        let Some(digit) = digit else { continue };
        if !(1..=puzzle.digit_count() as i64).contains(&digit) {
            broken.push(format!("the range of digits in {}", puzzle.name(cell)));
        } else if sheet.cells[cell] & bit(digit) == 0 {
            broken.push(format!("the clue in {}", puzzle.name(cell)));
        }
    }
    broken
}

/// Only a rule whose cells are all filled is checked.
fn broken_rules(puzzle: &Puzzle, digits: &CellSlice<Option<i64>>) -> Vec<String> {
    let Ok(model) = puzzle.model() else {
        return Vec::new();
    };
    let digit_of = |var| digits[Cell::of(var)];

    let mut broken = Vec::new();
    for rule in &model.constraints {
        let is_filled = rule.scope.iter().all(|&var| digit_of(var).is_some());
        if is_filled && !model.holds(&rule.expr, &|var| digit_of(var).unwrap_or(1)) {
            broken.push(quoted(&rule.name));
        }
    }
    broken
}
