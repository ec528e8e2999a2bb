//! The solve path: every hint from a position to the end.

use super::board::Board;
use super::deduction::Hint;
use super::technique::Rating;
#[cfg(feature = "terminal")]
use crate::puzzle::{Mask, PerCell, Puzzle};

#[derive(Clone)]
pub struct SolvePath {
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub(super) start: Board,
    pub steps: Vec<Hint>,
    /// The cells that logic leaves open, because the solutions differ in them.
    pub open_cells: usize,
}

/// The grid as it stands between two steps.
#[cfg(feature = "terminal")]
pub struct Position {
    pub candidates: PerCell<Mask>,
    pub written: PerCell<bool>,
}

impl SolvePath {
    /// The place of the first step that no other outdoes.
    pub fn hardest(&self) -> Option<usize> {
        let rating = self.rating();
        self.steps.iter().position(|step| step.rating == rating)
    }

    #[cfg(feature = "terminal")]
    pub fn hardest_step(&self) -> Option<&Hint> {
        self.steps.get(self.hardest()?)
    }

    /// That of its hardest step, and 0 if it has none.
    pub fn rating(&self) -> Rating {
        let ratings = self.steps.iter().map(|step| step.rating);
        ratings.max().unwrap_or_default()
    }

    #[cfg(feature = "terminal")]
    pub fn puzzle(&self) -> &Puzzle {
        &self.start.puzzle
    }

    /// The grid after so many steps.
    #[cfg(feature = "terminal")]
    pub fn position(&self, steps: usize) -> Position {
        let mut board = self.start.clone();
        for step in self.steps.iter().take(steps) {
            board.apply(step);
        }
        Position {
            candidates: board.candidates,
            written: board.written,
        }
    }
}
