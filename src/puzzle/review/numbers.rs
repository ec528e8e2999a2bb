//! True candidates for a clue: which numbers of a cage, a dot or a clue outside leave a solution.

use super::Review;
use super::survey::{ROUNDS, Survey};
use crate::base::{CancelToken, Stopped};
use crate::engine::Budget;
use crate::puzzle::{Numbers, Puzzle, Variant};

/// A rule with more sensible numbers than this has none of them tried.
const MOST_NUMBERS: i64 = 700;

/// A rule whose number is still to be chosen.
#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    /// Its number is ignored. A quadruple keeps its digits, and the next one is to be chosen.
    pub variant: Variant,
    /// The place of the variant that it is to replace.
    pub replaces: Option<usize>,
}

/// The solutions that a number leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leaves {
    NoSolution,
    One,
    Several,
    /// Whether there is a second is not known.
    AtLeastOne,
}

impl Leaves {
    pub fn is_possible(self) -> bool {
        self != Leaves::NoSolution
    }

    fn of(survey: &Survey) -> Option<Leaves> {
        match (survey.solutions.len(), survey.is_whole) {
            (0, false) => None,
            (0, true) => Some(Leaves::NoSolution),
            (1, false) => Some(Leaves::AtLeastOne),
            (1, true) => Some(Leaves::One),
            _ => Some(Leaves::Several),
        }
    }
}

impl Draft {
    pub fn with_number(&self, puzzle: &Puzzle, number: i64) -> Result<Variant, String> {
        let mut variant = self.variant.clone();
        if variant.rule.kind().numbers != Numbers::Digits {
            variant.numbers.clear();
        }
        variant.numbers.push(number);
        variant.checked(puzzle)
    }

    /// In rising order. There are none if its cells do not suit its rule, or if they are too many to
    /// try.
    pub fn sensible_numbers(&self, puzzle: &Puzzle) -> Vec<i64> {
        // A line across the grid is whole only once it has been checked, which takes some number.
        let Ok(whole) = self.with_number(puzzle, 1) else {
            return Vec::new();
        };
        let range = (whole.rule.kind().sensible_numbers)(puzzle, &whole);

        // The words of a rule have no negative numbers.
        let range = (*range.start()).max(0)..=*range.end();
        if range.end() - range.start() >= MOST_NUMBERS {
            return Vec::new();
        }
        range
            .filter(|&number| self.with_number(puzzle, number).is_ok())
            .collect()
    }
}

impl Review {
    /// Reports each number as soon as something is known of it, and again when more is.
    pub fn try_numbers(
        &self,
        draft: &Draft,
        cancel: &CancelToken,
        mut report: impl FnMut(i64, Leaves),
    ) -> Result<(), Stopped> {
        let mut open = draft.sensible_numbers(&self.puzzle);
        for work in ROUNDS {
            for number in std::mem::take(&mut open) {
                cancel.check()?;
                let Some(rules) = self.with(draft, number).and_then(|own| own.rules()) else {
                    continue;
                };

                let leaves = Leaves::of(&rules.survey(2, Budget { work, cancel })?);
                if let Some(leaves) = leaves {
                    report(number, leaves);
                }
                if matches!(leaves, None | Some(Leaves::AtLeastOne)) {
                    open.push(number);
                }
            }
        }
        Ok(())
    }

    fn with(&self, draft: &Draft, number: i64) -> Option<Review> {
        let variant = draft.with_number(&self.puzzle, number).ok()?;
        let mut review = self.clone();
        match draft.replaces {
            Some(place) => *review.puzzle.variants.get_mut(place)? = variant,
            None => review.puzzle.variants.push(variant),
        }
        Some(review)
    }
}
