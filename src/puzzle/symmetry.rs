//! Which cells must be clues together.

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
    /// In the order of the variants.
    pub const ALL: [(Symmetry, &str, &str); 7] = [
        (Symmetry::None, "none", "clues go anywhere"),
        (
            Symmetry::Rotational,
            "rotational",
            "the same after a half turn",
        ),
        (
            Symmetry::Quarter,
            "quarter",
            "the same after a quarter turn",
        ),
        (
            Symmetry::Mirror,
            "mirror",
            "left and right mirror each other",
        ),
        (Symmetry::Flip, "flip", "top and bottom mirror each other"),
        (
            Symmetry::Diagonal,
            "diagonal",
            "mirrored in the falling diagonal",
        ),
        (
            Symmetry::Full,
            "full",
            "every turn and mirror of the square",
        ),
    ];

    pub fn word(self) -> &'static str {
        Symmetry::ALL[self as usize].1
    }

    pub fn parse(word: &str) -> Result<Symmetry, String> {
        choice(
            "symmetries",
            word,
            &Symmetry::ALL.map(|(symmetry, word, _)| (symmetry, word)),
        )
    }

    /// The cell and its images, sorted.
    pub fn orbit(self, puzzle: &Puzzle, cell: Cell) -> Vec<Cell> {
        let size = puzzle.size;
        let r = puzzle.row(cell);
        let c = puzzle.column(cell);
        let (down, back) = (size - 1 - r, size - 1 - c);
        let images = [
            (r, c),
            (down, back),
            (c, down),
            (back, r),
            (r, back),
            (down, c),
            (c, r),
            (back, down),
        ];
        let used: &[usize] = match self {
            Symmetry::None => &[0],
            Symmetry::Rotational => &[0, 1],
            Symmetry::Quarter => &[0, 1, 2, 3],
            Symmetry::Mirror => &[0, 4],
            Symmetry::Flip => &[0, 5],
            Symmetry::Diagonal => &[0, 6],
            Symmetry::Full => &[0, 1, 2, 3, 4, 5, 6, 7],
        };
        BTreeSet::from_iter(
            used.iter()
                .map(|&at| puzzle.cell_at(images[at].0, images[at].1)),
        )
        .into_iter()
        .collect()
    }

    /// The orbits that lie within `pattern`, or all of them if it is empty.
    pub fn orbits(self, puzzle: &Puzzle, pattern: &[Cell]) -> Vec<Vec<Cell>> {
        let all = puzzle
            .cells()
            .map(|cell| (cell, self.orbit(puzzle, cell)))
            .filter(|(cell, orbit)| orbit[0] == *cell);
        all.map(|(_, orbit)| orbit)
            .filter(|orbit| pattern.is_empty() || orbit.iter().all(|cell| pattern.contains(cell)))
            .collect()
    }
}
