//! The symmetries of a pattern of clues. Each parts the cells into orbits, which are given or left
//! blank together.

use std::collections::BTreeSet;

use super::{Cell, Puzzle};
use crate::base::text::choice;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Symmetry {
    #[default]
    None,
    Rotational,
    Quarter,
    Mirror,
    Flip,
    Diagonal,
    Full,
}

impl Symmetry {
    pub const ALL: [Symmetry; 7] = [
        Symmetry::None,
        Symmetry::Rotational,
        Symmetry::Quarter,
        Symmetry::Mirror,
        Symmetry::Flip,
        Symmetry::Diagonal,
        Symmetry::Full,
    ];

    pub fn word(self) -> &'static str {
        match self {
            Symmetry::None => "none",
            Symmetry::Rotational => "rotational",
            Symmetry::Quarter => "quarter",
            Symmetry::Mirror => "mirror",
            Symmetry::Flip => "flip",
            Symmetry::Diagonal => "diagonal",
            Symmetry::Full => "full",
        }
    }

    #[cfg(feature = "terminal")]
    pub fn meaning(self) -> &'static str {
        match self {
            Symmetry::None => "clues go anywhere",
            Symmetry::Rotational => "the same after a half turn",
            Symmetry::Quarter => "the same after a quarter turn",
            Symmetry::Mirror => "left and right mirror each other",
            Symmetry::Flip => "top and bottom mirror each other",
            Symmetry::Diagonal => "mirrored in the falling diagonal",
            Symmetry::Full => "every turn and mirror of the square",
        }
    }

    pub fn parse(word: &str) -> Result<Symmetry, String> {
        let choices = Symmetry::ALL.map(|symmetry| (symmetry, symmetry.word()));
        choice("symmetries", word, &choices)
    }

    /// The cell and its images, sorted.
    pub fn orbit(self, puzzle: &Puzzle, cell: Cell) -> Vec<Cell> {
        let from_top = puzzle.row(cell);
        let from_left = puzzle.column(cell);
        let from_bottom = puzzle.size - 1 - from_top;
        let from_right = puzzle.size - 1 - from_left;

        let quarter_turn = puzzle.cell_at(from_left, from_bottom);
        let half_turn = puzzle.cell_at(from_bottom, from_right);
        let three_quarter_turn = puzzle.cell_at(from_right, from_top);
        let mirrored = puzzle.cell_at(from_top, from_right);
        let flipped = puzzle.cell_at(from_bottom, from_left);
        let across_falling = puzzle.cell_at(from_left, from_top);
        let across_rising = puzzle.cell_at(from_right, from_bottom);

        let images: &[Cell] = match self {
            Symmetry::None => &[],
            Symmetry::Rotational => &[half_turn],
            Symmetry::Quarter => &[quarter_turn, half_turn, three_quarter_turn],
            Symmetry::Mirror => &[mirrored],
            Symmetry::Flip => &[flipped],
            Symmetry::Diagonal => &[across_falling],
            Symmetry::Full => &[
                quarter_turn,
                half_turn,
                three_quarter_turn,
                mirrored,
                flipped,
                across_falling,
                across_rising,
            ],
        };

        let mut orbit = BTreeSet::from([cell]);
        orbit.extend(images);
        orbit.into_iter().collect()
    }

    /// The orbits that lie within `pattern`, or all of them if it is empty.
    pub fn orbits(self, puzzle: &Puzzle, pattern: &[Cell]) -> Vec<Vec<Cell>> {
        let mut orbits = Vec::new();
        for cell in puzzle.cells() {
            let orbit = self.orbit(puzzle, cell);
            let is_new = orbit[0] == cell;
            if is_new && (pattern.is_empty() || orbit.iter().all(|own| pattern.contains(own))) {
                orbits.push(orbit);
            }
        }
        orbits
    }
}
