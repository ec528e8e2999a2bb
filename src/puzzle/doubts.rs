//! Notices that every reader of puzzles words alike.

use super::{Cell, CellSlice, Sheet, bit};
use crate::base::text::{first_few, join, quoted};

/// The characters of a file's own text that a notice repeats.
const EXCERPT: usize = 400;

/// A file's own words, in quotes and on one line.
pub(super) fn excerpt(text: &str) -> String {
    let line = join(text.split_whitespace(), " ");
    match line.char_indices().nth(EXCERPT) {
        Some((end, _)) => quoted(&format!("{}...", &line[..end])),
        None => quoted(&line),
    }
}

/// A notice if a file's solution, which may have blanks, breaks the puzzle as it was read.
pub(super) fn rejected_solution(sheet: &Sheet, digits: &[Option<i64>]) -> Option<String> {
    let puzzle = &sheet.puzzle;
    if digits.len() != sheet.cells.len() {
        let (own, wanted) = (digits.len(), sheet.cells.len());
        return Some(format!(
            "The file's solution has {own} cells instead of {wanted}, and was not checked."
        ));
    }
    let digits = CellSlice::from_ref(digits);
    let mut broken = Vec::new();
    for (cell, &digit) in digits.iter_enumerated() {
        let Some(digit) = digit else { continue };
        if !(1..=puzzle.highest() as i64).contains(&digit) {
            broken.push(format!("the range of digits in {}", puzzle.name(cell)));
        } else if sheet.cells[cell] & bit(digit) == 0 {
            broken.push(format!("the clue in {}", puzzle.name(cell)));
        }
    }
    if broken.is_empty() {
        let model = puzzle.model().ok()?;
        for rule in &model.constraints {
            let is_filled = rule
                .expr
                .scope()
                .iter()
                .all(|&var| digits[Cell::of(var)].is_some());
            if is_filled && !model.holds(&rule.expr, &|var| digits[Cell::of(var)].unwrap_or(1)) {
                broken.push(quoted(&rule.name));
            }
        }
    }
    if broken.is_empty() {
        return None;
    }
    let broken = first_few(broken, 3);
    Some(format!(
        "The file's solution breaks {broken}, so the puzzle as read may not be the one that was meant."
    ))
}
