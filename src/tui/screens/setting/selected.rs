//! What a digit and backspace do to several selected cells.

use super::placing;
use super::task::Tools;
use crate::base::text::counted;
use crate::document::{Operation, PuzzleOperation};
use crate::puzzle::review::Draft;
use crate::puzzle::{Cell, Clue, Numbers, Puzzle, Variant, VariantRule};
use crate::tui::component::Context;
use crate::tui::open_document::OpenDocument;

/// Whether each cell can be reached from the first through shared sides.
fn are_joined(puzzle: &Puzzle, cells: &[Cell]) -> bool {
    let mut unreached = cells.to_vec();
    let mut frontier = Vec::from_iter(unreached.pop());
    while let Some(cell) = frontier.pop() {
        let is_beside = |other: &mut Cell| puzzle.direction(cell, *other).is_to_neighbour();
        frontier.extend(unreached.extract_if(.., is_beside));
    }
    unreached.is_empty()
}

/// A rule of this kind on the cells, or else a sentence on why there is none.
pub fn new_draft(puzzle: &Puzzle, rule: VariantRule, cells: &[Cell]) -> Result<Draft, String> {
    let cells = placing::place(puzzle, rule, cells)?;
    Ok(Draft {
        variant: Variant::unchecked(rule, Vec::new(), cells),
        replaces: None,
    })
}

/// The rule whose number a digit begins: one of the last kind if that needs a number, and else a
/// cage. Cells that lie apart get the digit as a clue instead.
pub fn numbered_draft(puzzle: &Puzzle, tools: &Tools) -> Option<Draft> {
    let (cells, last) = (tools.selection.cells(), tools.last_kind);
    let is_joined = are_joined(puzzle, cells);
    let is_pair = matches!(*cells, [one, other] if puzzle.direction(one, other).is_to_touching());

    let is_numbered = matches!(last.kind().numbers, Numbers::Required(_) | Numbers::Digits);
    let suits_last = if placing::is_outside(last) {
        is_pair
    } else {
        is_joined
    };
    if is_numbered
        && suits_last
        && let Ok(draft) = new_draft(puzzle, last, cells)
    {
        return Some(draft);
    }

    let cage = new_draft(puzzle, VariantRule::KILLER, cells).ok();
    cage.filter(|_| is_joined)
}

pub fn place_clues(cells: &[Cell], typed: &str, puzzle: &Puzzle, context: &mut Context) {
    let digit = typed.parse().ok();
    let Some(digit) = digit.filter(|&digit| puzzle.digit_set().place(digit).is_some()) else {
        return context.warn(format!("This grid has no digit {typed}."));
    };
    let clues = cells.iter().map(|&cell| Clue { cell, digit });
    context.run(PuzzleOperation::PlaceClues(clues.collect()));
}

/// In one step.
pub fn remove_clues(cells: &[Cell], document: &OpenDocument, context: &mut Context) {
    let mut ids = Vec::new();
    for decision in &document.snapshot().decisions {
        if cells
            .iter()
            .any(|cell| decision.rule.scope.contains(&cell.var()))
        {
            ids.push(decision.id);
        }
    }

    if ids.is_empty() {
        context.say(format!(
            "There is no clue in the {} selected.",
            counted(cells.len(), "cell")
        ));
    } else {
        context.run(Operation::Retract(ids));
    }
}
