//! Solves many puzzles that share their rules, as `viable solve` does with a collection.
//!
//! Bit-set search settles most before the learning solver would have propagated their clues. The
//! rest go to a [`Setter`].

use std::sync::Arc;

use super::{CellSlice, Mask, Puzzle, Setter, Solutions};
use crate::base::{CancelToken, Stopped};
use crate::engine::Budget;
use crate::engine::bitset::{Aim, Hardness, Next, Search, Suitability};
use crate::model::Model;

/// The work that bit-set search gets for each solution, about a millisecond.
const BITSET_WORK: u64 = 500_000;

pub struct Checker {
    pub puzzle: Puzzle,
    setter: Setter,
    bitset: Option<Search>,
}

/// `None` unless bit-set search suits the model, and takes all its rules.
fn bitset_search(model: &Arc<Model>) -> Option<Search> {
    let rules = model.constraints.iter().map(|rule| &rule.expr);
    if Suitability::of(model, rules.clone()) == Suitability::Unsuited {
        return None;
    }
    Search::over(model, rules, Hardness::Unlikely, &CancelToken::unlimited()).ok()?
}

impl Checker {
    pub fn new(puzzle: &Puzzle) -> Result<Self, String> {
        let setter = Setter::of(puzzle)?;
        // A cell's candidates serve as its word of bit-set search, which needs digits without gaps.
        let digits = puzzle.digit_set();
        let has_gaps = digits.highest() - digits.lowest() >= puzzle.digit_count() as i64;
        let bitset = bitset_search(&setter.instance.problem.model).filter(|_| !has_gaps);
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

        bitset.begin(&cells.raw.to_vec().into());
        let first = match bitset.next(Aim::AnySolution, budget)? {
            Next::Found => bitset.solution(),
            Next::Exhausted => return Ok(Some(Solutions::None)),
            Next::Paused => return Ok(None),
        };

        Ok(match bitset.next(Aim::AnySolution, budget)? {
            Next::Found => Some(Solutions::Several(first, bitset.solution())),
            Next::Exhausted => Some(Solutions::One(first)),
            Next::Paused => None,
        })
    }
}
