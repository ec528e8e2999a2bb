//! Solves many puzzles that share their rules, as `viable solve` does with a collection.
//!
//! Bit-set search settles most before the learning solver would have propagated their clues. The
//! rest go to a [`Setter`].

use super::{CellSlice, Mask, Puzzle, Setter, Solutions};
use crate::base::{CancelToken, Stopped};
use crate::engine::Budget;
use crate::engine::bitset::{BitsetSearch, Next};

/// The work that bit-set search gets for each solution, about a millisecond.
const BITSET_WORK: u64 = 500_000;

pub struct Checker {
    pub puzzle: Puzzle,
    setter: Setter,
    bitset: Option<BitsetSearch>,
}

impl Checker {
    pub fn new(puzzle: &Puzzle) -> Result<Self, String> {
        let setter = Setter::of(puzzle)?;

        let model = &setter.instance.problem.model;
        let rules = model.constraints.iter().map(|rule| &rule.expr);
        let bitset = BitsetSearch::new(model, rules).map(BitsetSearch::thorough);

        Ok(Checker {
            puzzle: puzzle.clone(),
            setter,
            bitset,
        })
    }

    /// Up to two solutions, given each cell's candidates.
    pub fn solutions(
        &mut self,
        cells: &CellSlice<Mask>,
        cancel: &CancelToken,
    ) -> Result<Solutions, Stopped> {
        if let Some(solutions) = self.by_bitset_search(cells, cancel)? {
            return Ok(solutions);
        }

        self.setter.assume_candidates(cells);
        self.setter.solutions(&[], cancel)
    }

    /// `None` if bit-set search does not apply, or runs out of its budget.
    fn by_bitset_search(
        &mut self,
        cells: &CellSlice<Mask>,
        cancel: &CancelToken,
    ) -> Result<Option<Solutions>, Stopped> {
        let Some(bitset) = &mut self.bitset else {
            return Ok(None);
        };
        let budget = Budget {
            work: BITSET_WORK,
            cancel,
        };

        let mut frontier = bitset.frontier_within(&cells.raw);
        let first = match bitset.next_solution(&mut frontier, budget)? {
            Next::Found(solution) => solution,
            Next::Exhausted => return Ok(Some(Solutions::None)),
            Next::Paused => return Ok(None),
        };

        Ok(match bitset.next_solution(&mut frontier, budget)? {
            Next::Found(second) => Some(Solutions::Several(first, second)),
            Next::Exhausted => Some(Solutions::One(first)),
            Next::Paused => None,
        })
    }
}
