//! Tries the techniques from the easiest up: once for a hint, and until the grid is full for a
//! grade.

use super::board::Board;
use super::one_rule::{self, RuleCheck};
use super::{Grade, Hint, Technique, patterns, refutation, singles};
use crate::base::{CancelToken, Stopped};
use crate::puzzle::{CellSlice, Mask, Puzzle, Setter};

/// How hard a puzzle is.
#[derive(Clone, Copy, Debug)]
pub struct Rating {
    pub grade: Grade,
    pub hardest: Technique,
}

impl Rating {
    fn needing(hardest: Technique) -> Rating {
        Rating {
            grade: hardest.grade(),
            hardest,
        }
    }
}

pub struct Tutor {
    board: Board,
    /// It only ever propagates, so it learns nothing, and sees just what singles and single rules
    /// see.
    propagator: Setter,
    rules: Vec<RuleCheck>,
}

impl Tutor {
    /// The resistance of a puzzle on which assumptions get stuck.
    #[cfg(feature = "terminal")]
    pub const FULL_RESISTANCE: usize = 10_000;

    /// `setter` must not have searched yet.
    pub fn new(puzzle: &Puzzle, setter: Setter) -> Self {
        Tutor {
            board: Board::new(puzzle),
            rules: RuleCheck::all(puzzle, &setter.instance.problem),
            propagator: setter,
        }
    }

    /// The next step, given each cell's candidates and whether its digit is written in. The
    /// position must have a solution. `None` if nothing is forced.
    pub fn hint(
        &mut self,
        cells: &CellSlice<Mask>,
        written: &CellSlice<bool>,
        cancel: &CancelToken,
    ) -> Result<Option<Hint>, Stopped> {
        self.board.start(cells, written);
        match self.easiest(Grade::Extreme, cancel)? {
            Some(hint) => Ok(Some(hint)),
            None => refutation::contradiction(&self.propagator, &self.board, cancel),
        }
    }

    /// Rates a puzzle with one solution. Past `ceiling` it may stop early, with any higher grade.
    pub fn grade(
        &mut self,
        cells: &CellSlice<Mask>,
        ceiling: Grade,
        cancel: &CancelToken,
    ) -> Result<Rating, Stopped> {
        self.board.start_from_clues(cells);

        let mut hardest = Technique::NakedSingle;
        while !self.board.is_full() && hardest.grade() <= ceiling {
            cancel.check()?;

            // Once one assumption was needed, more of them do not raise the grade.
            if hardest == Technique::Assumption && self.remove_refuted(cancel)? > 0 {
                continue;
            }
            let Some(hint) = self.easiest(ceiling, cancel)? else {
                return Ok(Rating::needing(Technique::Contradiction));
            };
            hardest = hardest.max(hint.technique);
            self.board.apply(&hint);
        }
        Ok(Rating::needing(hardest))
    }

    /// How long a puzzle holds out against assumptions: more for each round, and more for a first
    /// round that removes little.
    #[cfg(feature = "terminal")]
    pub fn resistance(
        &mut self,
        cells: &CellSlice<Mask>,
        cancel: &CancelToken,
    ) -> Result<usize, Stopped> {
        self.board.start_from_clues(cells);

        let mut resistance = 0;
        while self.remove_refuted(cancel)? > 0 {
            for mask in &self.board.candidates {
                resistance += mask.count_ones() as usize - 1;
            }
        }

        let candidates = &self.board.candidates;
        if candidates.iter().all(|mask| mask.is_power_of_two()) {
            Ok(resistance.min(Tutor::FULL_RESISTANCE - 1))
        } else {
            Ok(Tutor::FULL_RESISTANCE)
        }
    }

    /// The easiest step that needs no search. An assumption is tried only if `ceiling` allows one.
    fn easiest(&mut self, ceiling: Grade, cancel: &CancelToken) -> Result<Option<Hint>, Stopped> {
        let board = &self.board;
        let problem = &self.propagator.instance.problem;

        if let Some(hint) = singles::find(board) {
            return Ok(Some(hint));
        }
        if let Some(hint) = one_rule::find(&mut self.rules, problem, board, cancel)? {
            return Ok(Some(hint));
        }
        if let Some(hint) = patterns::find(board) {
            return Ok(Some(hint));
        }
        if ceiling < Technique::Assumption.grade() {
            return Ok(None);
        }
        refutation::assumption(&mut self.propagator, board, cancel)
    }

    /// Removes all that one assumption refutes, and says how many candidates that was.
    fn remove_refuted(&mut self, cancel: &CancelToken) -> Result<usize, Stopped> {
        let refuted = refutation::by_propagation(&mut self.propagator, &self.board, cancel)?;
        for own in &refuted {
            self.board.candidates[own.candidate.cell] &=
                !self.board.digits.bit(own.candidate.digit);
        }
        Ok(refuted.len())
    }
}
