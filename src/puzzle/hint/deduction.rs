//! One step toward a solution: what it changes and how it is drawn, as data, and why, as words for
//! the player.

use super::technique::{Rating, Technique};
use crate::puzzle::{Cell, Clue, Mask};

#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    pub technique: Technique,
    pub rating: Rating,
    /// Where to look, as words to follow "look at".
    pub place_to_look: String,
    /// The cells that make the argument.
    pub cells: Vec<Cell>,
    /// The candidates that make it.
    pub marks: Vec<Marked>,
    /// The places among the puzzle's variants of those that it uses.
    pub variants: Vec<usize>,
    /// The argument and its conclusion.
    pub text: String,
    /// The digit to write in.
    pub place: Option<Clue>,
    pub remove: Vec<Elimination>,
}

impl Hint {
    /// It shows nothing and changes nothing yet.
    pub(super) fn new(technique: Technique, place_to_look: String, text: String) -> Hint {
        Hint {
            technique,
            rating: technique.rating(),
            place_to_look,
            cells: Vec::new(),
            marks: Vec::new(),
            variants: Vec::new(),
            text,
            place: None,
            remove: Vec::new(),
        }
    }
}

/// Candidates that a cell loses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Elimination {
    pub cell: Cell,
    pub digits: Mask,
}

/// Candidates of a cell that belong to a pattern.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marked {
    pub cell: Cell,
    pub digits: Mask,
    pub side: Side,
}

/// Most patterns have one side. A colouring has two, and a chain has what would be true on the first
/// and what would be false on the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    First,
    Second,
}

impl Side {
    pub(super) fn opposite(self) -> Side {
        match self {
            Side::First => Side::Second,
            Side::Second => Side::First,
        }
    }
}
