//! The player's operations: mistakes, hints and grades.

use std::sync::Arc;

use super::writing::following;
use crate::base::CancelToken;
use crate::document::puzzle_state::PuzzleState;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Reply};
use crate::document::request::{Advice, PathStart};
use crate::document::state::Document;
use crate::puzzle::hint::{Grade, Grading, Tutor};
use crate::puzzle::{Cell, CellSlice, Mask, Solutions};

impl Document {
    /// The cells where no solution agrees with what the player has written there and in the cells
    /// before.
    pub(super) fn mistakes(
        &mut self,
        state: &PuzzleState,
        cancel: &CancelToken,
    ) -> Result<Vec<Cell>, Refusal> {
        let mut setter = state.setter_in(&mut self.reasoner);
        let mut is_possible = |cells: &CellSlice<Mask>| {
            setter.assume_candidates(cells);
            let solution = setter.any_solution(&[], cancel);
            solution.map(|solution| solution.is_some())
        };

        let (played, _) = state.position(self.reasoner.decisions());
        if is_possible(&played)? {
            return Ok(Vec::new());
        }
        let mut trusted = state.sheet(self.reasoner.decisions()).cells;
        if !is_possible(&trusted)? {
            return Err(Cause::PuzzleUnsolvable.into());
        }

        let mut wrong = Vec::new();
        for cell in state.puzzle.cells() {
            let given = std::mem::replace(&mut trusted[cell], played[cell]);
            if given != played[cell] && !is_possible(&trusted)? {
                trusted[cell] = given;
                wrong.push(cell);
            }
        }
        Ok(wrong)
    }

    pub(super) fn hint(
        &mut self,
        state: &PuzzleState,
        advice: Advice,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        self.refuse_mistakes(state, cancel)?;
        let (cells, written) = state.position(self.reasoner.decisions());
        if !written.contains(&false) {
            return Err(Cause::PuzzleSolved.into());
        }

        let hint = self.tutor(state)?.hint(&cells, &written, cancel)?;
        let hint = hint.ok_or(Cause::NoForcedStep)?;
        if advice == Advice::Take {
            self.commit(following(&hint, state), cancel)?;
        }
        Ok(Reply::Hint(hint))
    }

    pub(super) fn path(
        &mut self,
        state: &PuzzleState,
        start: PathStart,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let state = match start {
            PathStart::Position => state,
            PathStart::Clues => &PuzzleState::new(state.puzzle.clone()),
        };
        self.refuse_mistakes(state, cancel)?;

        let (cells, written) = state.position(self.reasoner.decisions());
        let path = self.tutor(state)?.path(&cells, &written, cancel)?;
        Ok(Reply::Path(Arc::new(path)))
    }

    /// Hints need a position that has a solution.
    fn refuse_mistakes(
        &mut self,
        state: &PuzzleState,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let cells = self.mistakes(state, cancel)?;
        if cells.is_empty() {
            return Ok(());
        }
        let model = self.model().clone();
        Err(Cause::Mistakes { model, cells }.into())
    }

    pub(super) fn grade(
        &mut self,
        state: &PuzzleState,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let clues = PuzzleState::clues(self.reasoner.decisions());
        let mut setter = state.setter_in(&mut self.reasoner);
        let Solutions::One(_) = setter.solve(&clues, cancel)? else {
            return Err(Cause::NoGrade.into());
        };

        let cells = state.sheet(self.reasoner.decisions()).cells;
        let Grading { grade, hardest } =
            self.tutor(state)?.grade(&cells, Grade::Extreme, cancel)?;
        Ok(Reply::Grade { grade, hardest })
    }

    fn tutor(&mut self, state: &PuzzleState) -> Result<Tutor, Cause> {
        if !self.off.is_empty() {
            return Err(Cause::RulesSwitchedOff);
        }
        let setter = state.setter_in(&mut self.reasoner);
        Ok(Tutor::new(&state.puzzle, setter))
    }
}
