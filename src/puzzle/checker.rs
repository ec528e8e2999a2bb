//! Solves many puzzles that share their rules. Plain search settles most before the learning solver
//! would have propagated their clues.

use super::{Mask, Puzzle, Setter, Solutions};
use crate::base::{Effort, Stopped};
use crate::engine::Budget;
use crate::engine::plain::{Plain, Stride};

/// The work that plain search gets for each solution, about a millisecond.
const PLAIN_WORK: u64 = 500_000;

pub struct Checker {
    pub puzzle: Puzzle,
    setter: Setter,
    plain: Option<Plain>,
}

impl Checker {
    pub fn new(puzzle: &Puzzle) -> Result<Self, String> {
        let setter = Setter::of(puzzle)?;
        let model = &setter.instance.problem.model;
        let plain =
            Plain::new(model, model.constraints.iter().map(|rule| &rule.expr)).map(Plain::thorough);
        Ok(Checker {
            puzzle: puzzle.clone(),
            setter,
            plain,
        })
    }

    /// Up to two solutions, given each cell's candidates.
    pub fn solutions(&mut self, cells: &[Mask], effort: &Effort) -> Result<Solutions, Stopped> {
        if let Some(solutions) = self.plainly(
            cells,
            Budget {
                work: PLAIN_WORK,
                effort,
            },
        )? {
            return Ok(solutions);
        }
        self.setter.assume_candidates(cells);
        self.setter.solutions(&[], effort)
    }

    /// `None` if plain search does not apply, or runs out of its budget.
    fn plainly(&mut self, cells: &[Mask], budget: Budget) -> Result<Option<Solutions>, Stopped> {
        let Some(plain) = &mut self.plain else {
            return Ok(None);
        };
        let mut walk = plain.walk_within(cells);
        let first = match plain.stride(&mut walk, budget)? {
            Stride::Found(solution) => solution,
            Stride::Exhausted => return Ok(Some(Solutions::None)),
            Stride::Paused => return Ok(None),
        };
        Ok(match plain.stride(&mut walk, budget)? {
            Stride::Found(second) => Some(Solutions::Several(first, second)),
            Stride::Exhausted => Some(Solutions::One(first)),
            Stride::Paused => None,
        })
    }
}
