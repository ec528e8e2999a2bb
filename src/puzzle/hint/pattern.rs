//! What the techniques share that find a pattern of candidates and remove others by it.

use super::board::Board;
use super::deduction::{Elimination, Hint, Marked};
use super::technique::Technique;
use crate::base::text::in_words;
use crate::puzzle::{Cell, Mask};

/// A pattern that was found, and what it removes.
pub struct Pattern {
    pub technique: Technique,
    pub place_to_look: String,
    /// A sentence without its conclusion.
    pub argument: String,
    pub cells: Vec<Cell>,
    pub marks: Vec<Marked>,
    pub remove: Vec<Elimination>,
}

impl Pattern {
    pub fn into_hint(self, board: &Board) -> Hint {
        let mut lost = 0;
        let mut losers = Vec::new();
        for elimination in &self.remove {
            lost |= elimination.digits;
            losers.push(elimination.cell);
        }

        let lost = in_words(board.digits.of(lost));
        let losers = board.names(&losers);
        let text = format!("{}, so remove {lost} from {losers}.", self.argument);
        Hint {
            cells: self.cells,
            marks: self.marks,
            remove: self.remove,
            ..Hint::new(self.technique, self.place_to_look, text)
        }
    }
}

/// What the cells have of these digits. `None` if they have nothing to lose.
pub fn eliminations(
    board: &Board,
    cells: impl Iterator<Item = Cell>,
    mask: Mask,
) -> Option<Vec<Elimination>> {
    let mut found = Vec::new();
    for cell in cells {
        let digits = board.open(cell) & mask;
        if digits != 0 {
            found.push(Elimination { cell, digits });
        }
    }
    if found.is_empty() { None } else { Some(found) }
}
