//! Races bit-set search with the setter's learning solver, on questions that prove hard.
//!
//! Under all-differents alone the learning solver is quick, and has no rival. Among sums and lines
//! it learns little, so the two take turns of doubling length.

use super::Setter;
use crate::base::{CancelToken, Stopped};
use crate::engine::bitset::{Aim, Next, Search};
use crate::engine::{Budget, Lit, Outcome, Steering};
use crate::model::{PerVar, Solution, VarId};

/// Work: the learning solver's first turn, about two milliseconds.
const FIRST_TURN: u64 = 200_000;
/// A ratio: a turn of bit-set search has this many times the work, and takes a few times as long.
const RIVAL_SHARE: u64 = 16;

impl Setter {
    /// Whether a solution has the assumptions and the goals. If so, the solver stands on it.
    pub(super) fn is_satisfiable(
        &mut self,
        goals: &[Lit],
        cancel: &CancelToken,
    ) -> Result<bool, Stopped> {
        let mut work = if self.rival.is_some() {
            FIRST_TURN
        } else {
            u64::MAX
        };
        let mut search = None;
        loop {
            match self.instance.solver.solve(goals, Budget { work, cancel })? {
                Outcome::Unknown => {}
                outcome => return Ok(outcome == Outcome::Found),
            }
            if search.is_none() {
                search = self.rival_search(goals, cancel)?;
            }
            work = work.saturating_mul(2);

            let Some(search) = &mut search else {
                continue;
            };
            let work = work.saturating_mul(RIVAL_SHARE / 2);
            match search.next(Aim::AnySolution, Budget { work, cancel })? {
                Next::Exhausted => return Ok(false),
                Next::Found => return self.stand_on(&search.solution(), goals, cancel),
                Next::Paused => {}
            }
        }
    }

    /// Has the solver find a solution, which is this one if that will do. Each of its decisions is
    /// then a digit, which the rival understands.
    pub(super) fn stand_on(
        &mut self,
        solution: &Solution,
        goals: &[Lit],
        cancel: &CancelToken,
    ) -> Result<bool, Stopped> {
        let model = &self.instance.problem.model;
        let wanted: Vec<_> = model
            .values_in(solution)
            .map(|value| self.lits[value.index()])
            .collect();
        let solver = &mut self.instance.solver;
        solver.retreat();
        Ok(solver.steer(goals, Steering::new(&wanted, usize::MAX), cancel)? == Outcome::Found)
    }

    /// `None` if there is no rival, or some goal is not about a digit.
    fn rival_search(&self, goals: &[Lit], cancel: &CancelToken) -> Result<Option<Search>, Stopped> {
        let Some(rival) = &self.rival else {
            return Ok(None);
        };
        let network = rival.network(&self.instance.problem.model, cancel)?;
        let mut words: PerVar<u64> = network.layout.declared.clone();
        for &lit in self.assumed.iter().chain(goals) {
            let Some(slot) = self.lits.iter().position(|&own| own == lit || own == !lit) else {
                return Ok(None);
            };
            let var = VarId::new(slot / self.digit_count());
            let digit = self.digits.listed()[slot % self.digit_count()];
            let bit = network.layout.bit(var, digit).map_or(0, |bit| 1 << bit);
            words[var] &= if self.lits[slot] == lit { bit } else { !bit };
        }

        let mut search = Search::new(network, 0);
        search.expect_hardness();
        search.begin(&words);
        Ok(Some(search))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{Cell, Clue, Puzzle, PuzzleKind, Solutions};

    /// The clues come from a square that is found first, so at least that one is left.
    #[test]
    fn hard_questions_about_a_magic_square_are_answered_as_the_solver_alone_would() {
        let cancel = CancelToken::unlimited();
        let mut setter = Setter::of(&Puzzle::new(PuzzleKind::Magic, 5)).unwrap();
        let Solutions::Several(square, _) = setter.solve(&[], &cancel).unwrap() else {
            panic!("there are many magic squares");
        };
        let mut alone = Setter {
            rival: None,
            ..setter.clone()
        };

        let model = setter.instance.problem.model.clone();
        let is_magic = |own: &Solution| {
            model
                .constraints
                .iter()
                .all(|rule| model.holds(&rule.expr, &|var| own[var]))
        };
        for count in 8..=12 {
            let cells = (0..count).map(|at| Cell::of(VarId::new(7 * at % 25)));
            let clues = Vec::from_iter(cells.map(|cell| Clue::in_solution(&square, cell)));
            match (
                setter.solve(&clues, &cancel).unwrap(),
                alone.solve(&clues, &cancel).unwrap(),
            ) {
                (Solutions::Several(a, b), Solutions::Several(..)) => {
                    assert!(a != b && is_magic(&a) && is_magic(&b))
                }
                (own, theirs) => assert_eq!(own, theirs),
            }
        }
        assert!(setter.rival.unwrap().network.get().is_some());
    }
}
