//! The last few solutions of a puzzle: where they differ, and how many have each candidate.

use std::collections::BTreeMap;

use super::Review;
use super::survey::ROUNDS;
use crate::base::{CancelToken, Stopped};
use crate::puzzle::{Cell, Clue};

/// More solutions than this are not listed.
const MOST_LISTED: usize = 1_000;

#[derive(Debug)]
pub struct FewSolutions {
    count: usize,
    times: BTreeMap<Clue, usize>,
}

impl FewSolutions {
    pub fn count(&self) -> usize {
        self.count
    }

    /// How many of them have this digit in this cell.
    pub fn times(&self, clue: Clue) -> usize {
        self.times.get(&clue).copied().unwrap_or(0)
    }

    /// The cells that do not hold the same digit in them all, in reading order.
    pub fn differing(&self) -> Vec<Cell> {
        let open = self.times.iter().filter(|&(_, &times)| times < self.count);
        let mut cells = Vec::from_iter(open.map(|(clue, _)| clue.cell));
        cells.dedup();
        cells
    }
}

impl Review {
    /// `None` if there are too many, or it is too dear to tell.
    pub fn few_solutions(&self, cancel: &CancelToken) -> Result<Option<FewSolutions>, Stopped> {
        let Some(rules) = self.rules() else {
            return Ok(None);
        };
        let survey = rules.survey_in_rounds(MOST_LISTED + 1, ROUNDS[2], cancel)?;
        if !survey.is_whole {
            return Ok(None);
        }

        let mut times = BTreeMap::new();
        for solution in &survey.solutions {
            for cell in self.puzzle.cells() {
                *times.entry(Clue::in_solution(solution, cell)).or_default() += 1;
            }
        }
        Ok(Some(FewSolutions {
            count: survey.solutions.len(),
            times,
        }))
    }
}
