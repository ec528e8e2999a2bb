//! Which of the rules on the cursor's cell the keys act on.

use super::placing;
use crate::puzzle::{Cell, Puzzle};

#[derive(Default)]
pub struct RuleFocus {
    /// The place of the rule that the user has gone to. It counts while the cursor is on it.
    picked: Option<usize>,
}

/// The places of the rules on a cell: the latest first, and clues outside the grid last.
pub fn rules_on(puzzle: &Puzzle, cell: Cell) -> Vec<usize> {
    let mut places = Vec::from_iter((0..puzzle.variants.len()).rev());
    places.retain(|&place| puzzle.variants[place].cells.contains(&cell));
    places.sort_by_key(|&place| placing::is_outside(puzzle.variants[place].rule));
    places
}

impl RuleFocus {
    pub fn rule(&self, puzzle: &Puzzle, cursor: Cell) -> Option<usize> {
        let places = rules_on(puzzle, cursor);
        let picked = self.picked.filter(|place| places.contains(place));
        picked.or(places.first().copied())
    }

    pub fn pick(&mut self, place: usize) {
        self.picked = Some(place);
    }

    pub fn go_round(&mut self, puzzle: &Puzzle, cursor: Cell) {
        let places = rules_on(puzzle, cursor);
        let current = self.rule(puzzle, cursor);
        if let Some(index) = places.iter().position(|&place| Some(place) == current) {
            self.pick(places[(index + 1) % places.len()]);
        }
    }
}
