//! A puzzle with its clues: what every reader of puzzle files returns, and every export takes.

use super::{Cell, Mask, PerCell, Puzzle};

/// A puzzle as a file gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub puzzle: Puzzle,
    pub title: String,
    pub author: String,
    /// The rules in the author's own words, on one line or more.
    pub rules_text: String,
    /// One digit for a clue, some for candidate marks, and all for a blank.
    pub cells: PerCell<Mask>,
    /// What the reader guessed or left out, as sentences for the user.
    pub notices: Vec<String>,
}

/// Two clues of one digit.
struct Repeat {
    first: Cell,
    second: Cell,
    digit: i64,
}

impl Sheet {
    pub fn blank(puzzle: Puzzle) -> Sheet {
        Sheet {
            cells: vec![puzzle.all_digits(); puzzle.cells().len()].into(),
            puzzle,
            title: String::new(),
            author: String::new(),
            rules_text: String::new(),
            notices: Vec::new(),
        }
    }

    /// Two clues that break a rule by themselves, in words.
    pub fn clash(&self) -> Option<String> {
        for group in self.puzzle.distinct_groups() {
            if let Some(repeat) = self.first_repeat(&group.cells) {
                return Some(format!(
                    "the givens {} and {} clash: both are {}, against \"{}\"",
                    self.puzzle.name(repeat.first),
                    self.puzzle.name(repeat.second),
                    repeat.digit,
                    group.name
                ));
            }
        }
        None
    }

    fn first_repeat(&self, cells: &[Cell]) -> Option<Repeat> {
        let digits = self.puzzle.digit_set();
        for (at, &second) in cells.iter().enumerate() {
            let Some(digit) = digits.only(self.cells[second]) else {
                continue;
            };
            let is_same = |&&cell: &&Cell| self.cells[cell] == self.cells[second];
            if let Some(&first) = cells[..at].iter().find(is_same) {
                return Some(Repeat {
                    first,
                    second,
                    digit,
                });
            }
        }
        None
    }
}
