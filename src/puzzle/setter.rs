//! What a setter asks of the engine: is it unique, which clues are spare, and which to add.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Cell, CellSlice, Mask, Puzzle, digits, only_digit};
use crate::base::random::{Random, SliceRandom};
use crate::base::{CancelToken, Stopped};
use crate::engine::{Instance, Lit, Outcome, Problem, Solution, Steering};

pub type Clue = (Cell, i64);

/// Solutions drawn to choose a suggestion from, and the most choices that are weighed.
const SAMPLES: usize = 12;
const CHOICES: usize = 400;
/// Attempts at a unique puzzle inside a pattern.
const PATTERN_ATTEMPTS: usize = 300;

#[derive(Clone, Debug, PartialEq)]
pub enum Solutions {
    None,
    One(Solution),
    Several(Solution, Solution),
}

#[derive(Clone)]
pub struct Setter {
    pub instance: Instance,
    lits: Arc<[Lit]>,
    highest: usize,
}

impl Setter {
    pub fn new(mut instance: Instance, puzzle: &Puzzle) -> Self {
        Setter {
            lits: instance.all_value_lits().into_iter().collect(),
            instance,
            highest: puzzle.highest(),
        }
    }

    pub fn of(puzzle: &Puzzle) -> Result<Self, String> {
        let problem = Problem::new(Arc::new(puzzle.model()?));
        Ok(Setter::new(
            Instance::with_rules(
                &problem,
                problem.model.constraints.iter().map(|rule| &rule.expr),
            ),
            puzzle,
        ))
    }

    pub fn lit(&self, (cell, digit): Clue) -> Lit {
        self.lits[cell.index() * self.highest + digit as usize - 1]
    }

    fn assume(&mut self, clues: &[Clue]) {
        self.instance.solver.assume(
            &clues
                .iter()
                .map(|&clue| (self.lit(clue), 0))
                .collect::<Vec<_>>(),
        );
    }

    /// Each assumption is tagged with its cell.
    pub fn assume_candidates(&mut self, cells: &CellSlice<Mask>) {
        let mut assumptions = Vec::new();
        for (cell, &mask) in cells.iter_enumerated() {
            match only_digit(mask) {
                Some(digit) => assumptions.push((self.lit((cell, digit)), cell.index())),
                None => assumptions.extend(
                    digits(!mask)
                        .take_while(|&d| d <= self.highest as i64)
                        .map(|d| (!self.lit((cell, d)), cell.index())),
                ),
            }
        }
        self.instance.solver.assume(&assumptions);
    }

    fn finds(&mut self, goals: &[Lit], cancel: &CancelToken) -> Result<bool, Stopped> {
        Ok(self.instance.solver.solve(goals, cancel)? == Outcome::Found)
    }

    fn solution(&self) -> Solution {
        let digit = |lits: &[Lit]| {
            lits.iter()
                .position(|&lit| self.instance.solver.is_true(lit))
                .map_or(0, |at| at as i64 + 1)
        };
        self.lits.chunks(self.highest).map(digit).collect()
    }

    /// Up to two solutions under the assumptions and `goals`. A second must leave the first at one of
    /// its decisions, so no clause is needed to forbid the first.
    pub fn solutions(&mut self, goals: &[Lit], cancel: &CancelToken) -> Result<Solutions, Stopped> {
        if !self.finds(goals, cancel)? {
            return Ok(Solutions::None);
        }
        let first = self.solution();
        let mut path = [goals, &self.instance.solver.choices(goals.len())].concat();
        while let Some(last) = path.pop().filter(|_| path.len() >= goals.len()) {
            if self.finds(&[&path[..], &[!last]].concat(), cancel)? {
                return Ok(Solutions::Several(first, self.solution()));
            }
        }
        Ok(Solutions::One(first))
    }

    pub fn solve(&mut self, clues: &[Clue], cancel: &CancelToken) -> Result<Solutions, Stopped> {
        self.assume(clues);
        self.solutions(&[], cancel)
    }

    pub fn random_solution(
        &mut self,
        clues: &[Clue],
        random: &mut Random,
        cancel: &CancelToken,
    ) -> Result<Option<Solution>, Stopped> {
        let mut wanted = self.lits.to_vec();
        wanted.shuffle(random);
        self.assume(clues);
        let outcome = self
            .instance
            .solver
            .steer(&[], Steering::new(&wanted, 20), cancel)?;
        Ok((outcome == Outcome::Found).then(|| self.solution()))
    }

    fn follow_from(
        &mut self,
        spare: &[Clue],
        others: &[Clue],
        cancel: &CancelToken,
    ) -> Result<bool, Stopped> {
        self.assume(others);
        cancel.check()?;
        spare.iter().try_fold(true, |so_far, &clue| {
            Ok(so_far && !self.finds(&[!self.lit(clue)], cancel)?)
        })
    }

    /// The cells whose clue follows from the other clues.
    pub fn redundant(
        &mut self,
        clues: &[Clue],
        cancel: &CancelToken,
    ) -> Result<Vec<Cell>, Stopped> {
        let mut spare = Vec::new();
        for at in (0..clues.len()).rev() {
            if self.follow_from(
                &clues[at..=at],
                &[&clues[..at], &clues[at + 1..]].concat(),
                cancel,
            )? {
                spare.push(clues[at].0);
            }
        }
        Ok(spare)
    }

    /// Those of the `candidates` that exactly one solution has.
    pub fn finishers(
        &mut self,
        clues: &[Clue],
        candidates: &[Clue],
        cancel: &CancelToken,
    ) -> Result<Vec<Clue>, Stopped> {
        let mut uses = vec![0u8; self.lits.len()];
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        let highest = self.highest;
        let index = |(cell, digit): Clue| cell.index() * highest + digit as usize - 1;
        self.assume(clues);
        for &candidate in candidates {
            if uses[index(candidate)] >= 2 {
                continue;
            }
            cancel.check()?;
            match self.solutions(&[self.lit(candidate)], cancel)? {
                Solutions::None => {}
                Solutions::One(_) => found.push(candidate),
                Solutions::Several(a, b) => {
                    let new = [a, b].into_iter().filter(|solution| {
                        seen.insert(solution.iter().map(|&d| d as u8).collect::<Vec<_>>())
                    });
                    for clue in new.flat_map(|solution| {
                        solution
                            .into_iter_enumerated()
                            .map(|(var, digit)| (Cell::of(var), digit))
                    }) {
                        uses[index(clue)] = uses[index(clue)].saturating_add(1);
                    }
                }
            }
        }
        Ok(found)
    }

    /// Drops each orbit's clues, the last orbit first, if the others imply them.
    pub fn minimise(
        &mut self,
        clues: &[Clue],
        orbits: &[Vec<Cell>],
        cancel: &CancelToken,
    ) -> Result<Vec<Clue>, Stopped> {
        // The clues still to be tested come first, so that each test keeps most of the last one's propagation.
        let mut ordered: Vec<_> = clues
            .iter()
            .map(|&clue| {
                (
                    orbits.iter().position(|orbit| orbit.contains(&clue.0)),
                    clue,
                )
            })
            .collect();
        ordered.sort_unstable();
        let (places, mut kept): (Vec<_>, Vec<_>) = ordered.into_iter().unzip();
        for orbit in (0..orbits.len()).rev() {
            let start = places.partition_point(|&place| place < Some(orbit));
            let end = places.partition_point(|&place| place <= Some(orbit));
            cancel.report(orbits.len() - orbit, orbits.len());
            if self.follow_from(
                &kept[start..end],
                &[&kept[..start], &kept[end..]].concat(),
                cancel,
            )? {
                kept.drain(start..end);
            }
        }
        Ok(kept)
    }

    /// How many candidates propagation leaves with these clues added.
    fn freedom(
        &mut self,
        clues: &[Clue],
        added: &[Clue],
        cancel: &CancelToken,
    ) -> Result<usize, Stopped> {
        self.assume(&[clues, added].concat());
        self.instance.solver.settle(cancel)?;
        Ok(self
            .lits
            .iter()
            .filter(|&&lit| !self.instance.solver.is_true(!lit))
            .count())
    }

    /// The clues of one orbit that leave the least freedom. An orbit that is half filled comes first.
    /// Empty if no orbit narrows the solutions.
    pub fn suggest(
        &mut self,
        clues: &[Clue],
        orbits: &[Vec<Cell>],
        random: &mut Random,
        cancel: &CancelToken,
    ) -> Result<Vec<Clue>, Stopped> {
        let mut samples = Vec::new();
        for _ in 0..SAMPLES {
            samples.extend(self.random_solution(clues, random, cancel)?);
        }
        if let Solutions::Several(a, b) = self.solve(clues, cancel)? {
            samples.extend([a, b]);
        }
        let mut choices = Vec::new();
        for orbit in orbits {
            let open: Vec<_> = orbit
                .iter()
                .copied()
                .filter(|&cell| clues.iter().all(|clue| clue.0 != cell))
                .collect();
            let mut fillings: Vec<Vec<Clue>> = samples
                .iter()
                .map(|sample| {
                    open.iter()
                        .map(|&cell| (cell, sample[cell.var()]))
                        .collect()
                })
                .collect();
            fillings.sort_unstable();
            fillings.dedup();
            if !open.is_empty() && (fillings.len() > 1 || open.len() < orbit.len()) {
                choices.extend(
                    fillings
                        .into_iter()
                        .map(|filling| (open.len() == orbit.len(), filling)),
                );
            }
        }
        choices.shuffle(random);
        choices.sort_by_key(|&(untouched, _)| untouched);
        let mut best = None;
        for (untouched, filling) in choices.into_iter().take(CHOICES) {
            let rank = (untouched, self.freedom(clues, &filling, cancel)?);
            best = best
                .filter(|(least, _)| *least <= rank)
                .or(Some((rank, filling)));
        }
        Ok(best.map_or(Vec::new(), |(_, filling)| filling))
    }

    /// Clues to add, in these orbits, that make the puzzle unique. `None` if it finds none.
    pub fn finish(
        &mut self,
        clues: &[Clue],
        orbits: &[Vec<Cell>],
        random: &mut Random,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<Clue>>, Stopped> {
        let is_given = |cell: &Cell| clues.iter().any(|clue| clue.0 == *cell);
        let open: Vec<_> = orbits
            .iter()
            .flatten()
            .copied()
            .filter(|cell| !is_given(cell))
            .collect();
        let mut untouched: Vec<_> = orbits
            .iter()
            .filter(|orbit| !orbit.iter().any(is_given))
            .cloned()
            .collect();
        let mut best: Option<(usize, Vec<Clue>)> = None;
        for attempt in 0..PATTERN_ATTEMPTS * SAMPLES {
            cancel.report(attempt, PATTERN_ATTEMPTS * SAMPLES);
            // Each attempt redraws a few clues of the tightest filling so far.
            let mut kept = best
                .as_ref()
                .map_or(Vec::new(), |(_, filling)| filling.clone());
            kept.shuffle(random);
            kept.truncate(kept.len().saturating_sub(2 + attempt % 5));
            let Some(solution) = self.random_solution(&[clues, &kept].concat(), random, cancel)?
            else {
                return Ok(None);
            };
            let added: Vec<_> = open
                .iter()
                .map(|&cell| (cell, solution[cell.var()]))
                .collect();
            if let Solutions::One(_) = self.solve(&[clues, &added].concat(), cancel)? {
                untouched.shuffle(random);
                let needed = self.minimise(&[clues, &added].concat(), &untouched, cancel)?;
                return Ok(Some(
                    needed
                        .into_iter()
                        .filter(|&(cell, _)| !is_given(&cell))
                        .collect(),
                ));
            }
            let freedom = self.freedom(clues, &added, cancel)?;
            best = best
                .filter(|&(rank, _)| rank < freedom && attempt % PATTERN_ATTEMPTS > 0)
                .or(Some((freedom, added)));
        }
        Ok(None)
    }
}
