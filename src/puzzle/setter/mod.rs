//! What a puzzle's setter asks of the engine. Here: whether the clues have one solution. In
//! `spare`: which of them could go. In `suggest`: which to add.
//!
//! Clues are assumptions of one incremental solver, so what it learns on one question serves the
//! next. Where a question proves hard, `race` brings in bit-set search.

mod race;
mod rival;
mod spare;
mod suggest;

use std::sync::Arc;

use super::{CellSlice, Clue, DigitSet, Mask, Puzzle};
use crate::base::random::{Random, SliceRandom};
use crate::base::{CancelToken, Stopped};
use crate::engine::{Assumption, Instance, Lit, Outcome, Problem, Steering};
use crate::model::{Expr, Solution};
use rival::Rival;

/// The conflicts after which the search for a random solution stops following its random choices.
const STEERED_CONFLICTS: usize = 20;

/// As many solutions as it takes to tell whether there is just one.
#[derive(Clone, Debug, PartialEq)]
pub enum Solutions {
    None,
    One(Solution),
    Several(Solution, Solution),
}

#[derive(Clone)]
pub struct Setter {
    pub instance: Instance,
    /// The literal of each digit in each cell, in the order of [`Setter::slot`].
    lits: Arc<[Lit]>,
    digits: DigitSet,
    /// The literals that the solver assumes.
    assumed: Vec<Lit>,
    rival: Option<Arc<Rival>>,
}

impl Setter {
    /// `instance` must be one of the puzzle's model, and hold just these rules.
    pub fn new(mut instance: Instance, rules: Vec<Expr>, puzzle: &Puzzle) -> Self {
        Setter {
            lits: instance.all_value_lits().raw.into(),
            instance,
            digits: puzzle.digit_set(),
            assumed: Vec::new(),
            rival: Rival::of(rules),
        }
    }

    /// A setter under all the puzzle's rules.
    pub fn of(puzzle: &Puzzle) -> Result<Self, String> {
        let problem = Problem::new(Arc::new(puzzle.model()?));
        let rules = problem.model.constraints.iter().map(|rule| &rule.expr);
        let instance = Instance::with_rules(&problem, rules.clone());
        Ok(Setter::new(instance, rules.cloned().collect(), puzzle))
    }

    /// A clue's place among all digits of all cells.
    fn slot(&self, clue: Clue) -> usize {
        let place = self.digits.place(clue.digit);
        clue.cell.index() * self.digit_count() + place.expect("a clue is one of the digits")
    }

    fn digit_count(&self) -> usize {
        self.digits.listed().len()
    }

    pub fn lit(&self, clue: Clue) -> Lit {
        self.lits[self.slot(clue)]
    }

    /// Nothing asks which clue a conflict came from, so all get the same tag.
    fn assume(&mut self, clues: &[Clue]) {
        let lits = clues.iter().map(|&clue| self.lit(clue));
        let assumptions: Vec<_> = lits.map(Assumption::untagged).collect();
        self.assume_all(&assumptions);
    }

    fn assume_all(&mut self, assumptions: &[Assumption]) {
        self.assumed.clear();
        self.assumed.extend(assumptions.iter().map(|own| own.lit));
        self.instance.solver.assume(assumptions);
    }

    /// Each assumption is tagged with the index of its cell.
    pub fn assume_candidates(&mut self, cells: &CellSlice<Mask>) {
        let mut assumptions = Vec::new();
        for (cell, &mask) in cells.iter_enumerated() {
            if let Some(digit) = self.digits.only(mask) {
                let lit = self.lit(Clue { cell, digit });
                assumptions.push(Assumption::new(lit, cell.index()));
                continue;
            }
            for digit in self.digits.of(!mask) {
                let lit = self.lit(Clue { cell, digit });
                assumptions.push(Assumption::new(!lit, cell.index()));
            }
        }
        self.assume_all(&assumptions);
    }

    /// The solution that the solver has just found.
    fn solution(&self) -> Solution {
        let solver = &self.instance.solver;
        let true_digit = |lits: &[Lit]| {
            let position = lits.iter().position(|&lit| solver.is_true(lit));
            position.map_or(0, |position| self.digits.listed()[position])
        };
        self.lits
            .chunks(self.digit_count())
            .map(true_digit)
            .collect()
    }

    /// A solution under the assumptions and `goals`.
    pub fn any_solution(
        &mut self,
        goals: &[Lit],
        cancel: &CancelToken,
    ) -> Result<Option<Solution>, Stopped> {
        Ok(self.is_satisfiable(goals, cancel)?.then(|| self.solution()))
    }

    /// Up to two solutions under the assumptions and `goals`. A second must leave the first at one
    /// of its decisions, so no blocking clause is needed.
    pub fn solutions(&mut self, goals: &[Lit], cancel: &CancelToken) -> Result<Solutions, Stopped> {
        if !self.is_satisfiable(goals, cancel)? {
            return Ok(Solutions::None);
        }
        let first = self.solution();
        if self.rival.is_some() {
            self.stand_on(&first, goals, cancel)?;
        }

        let mut path = [goals, &self.instance.solver.choices(goals.len())].concat();
        for depth in (goals.len()..path.len()).rev() {
            path[depth] = !path[depth];
            if self.is_satisfiable(&path[..=depth], cancel)? {
                return Ok(Solutions::Several(first, self.solution()));
            }
        }
        Ok(Solutions::One(first))
    }

    /// Up to two solutions that have these clues.
    pub fn solve(&mut self, clues: &[Clue], cancel: &CancelToken) -> Result<Solutions, Stopped> {
        self.assume(clues);
        self.solutions(&[], cancel)
    }

    /// `None` if the clues have no solution.
    pub fn random_solution(
        &mut self,
        clues: &[Clue],
        random: &mut Random,
        cancel: &CancelToken,
    ) -> Result<Option<Solution>, Stopped> {
        let mut wanted = self.lits.to_vec();
        wanted.shuffle(random);

        self.assume(clues);
        let steering = Steering::new(&wanted, STEERED_CONFLICTS);
        Ok(match self.instance.solver.steer(&[], steering, cancel)? {
            Outcome::Found => Some(self.solution()),
            _ => None,
        })
    }
}
