//! One step toward a solution: what it changes, as data, and why, as words for the player.

use super::Technique;
use crate::puzzle::{Cell, Clue, Mask};

#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    pub technique: Technique,
    /// Where to look, as words to follow "look at".
    pub place_to_look: String,
    /// The cells that make the argument.
    pub cells: Vec<Cell>,
    /// The argument and its conclusion.
    pub text: String,
    /// The digit to write in.
    pub place: Option<Clue>,
    pub remove: Vec<Elimination>,
}

/// Candidates that a cell loses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Elimination {
    pub cell: Cell,
    pub digits: Mask,
}
