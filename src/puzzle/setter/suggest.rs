//! Clues to add to a puzzle that still has several solutions.

#[cfg(feature = "terminal")]
use rustc_hash::FxHashSet;

use super::{Setter, Solutions};
use crate::base::random::{Random, SliceRandom};
use crate::base::{CancelToken, Stopped};
use crate::model::Solution;
use crate::puzzle::{Cell, Clue};

/// The random solutions that a suggestion is chosen from.
const SAMPLES: usize = 12;
/// The most fillings that are weighed for one suggestion.
const MOST_FILLINGS: usize = 400;
/// The attempts at a unique puzzle inside a pattern, and how many of them pass between restarts.
const FINISH_ATTEMPTS: usize = 3_600;
const RESTART_INTERVAL: usize = 300;

/// Clues for the blank cells of one orbit.
struct Filling {
    clues: Vec<Clue>,
    /// Whether the orbit has no clue yet. One that is half filled breaks the symmetry, so comes
    /// first.
    opens_orbit: bool,
}

impl Setter {
    /// Those of the `candidates` that exactly one solution has.
    #[cfg(feature = "terminal")]
    pub fn finishers(
        &mut self,
        clues: &[Clue],
        candidates: &[Clue],
        cancel: &CancelToken,
    ) -> Result<Vec<Clue>, Stopped> {
        // A candidate that two known solutions use needs no search of its own.
        let mut known = FxHashSet::default();
        let mut uses = vec![0u8; self.lits.len()];
        let mut finishers = Vec::new();

        self.assume(clues);
        for &candidate in candidates {
            if uses[self.slot(candidate)] >= 2 {
                continue;
            }
            cancel.check()?;

            match self.solutions(&[self.lit(candidate)], cancel)? {
                Solutions::None => {}
                Solutions::One(_) => finishers.push(candidate),
                Solutions::Several(first, second) => {
                    for solution in [first, second] {
                        let packed: Vec<_> = solution.iter().map(|&digit| digit as u8).collect();
                        if known.insert(packed) {
                            self.count_uses(&solution, &mut uses);
                        }
                    }
                }
            }
        }
        Ok(finishers)
    }

    #[cfg(feature = "terminal")]
    fn count_uses(&self, solution: &Solution, uses: &mut [u8]) {
        for var in solution.keys() {
            let slot = self.slot(Clue::in_solution(solution, Cell::of(var)));
            uses[slot] = uses[slot].saturating_add(1);
        }
    }

    /// The clues of one orbit that leave the fewest candidates. An orbit that is half filled comes
    /// first. Empty if no orbit narrows the solutions.
    pub fn suggest(
        &mut self,
        clues: &[Clue],
        orbits: &[Vec<Cell>],
        random: &mut Random,
        cancel: &CancelToken,
    ) -> Result<Vec<Clue>, Stopped> {
        let samples = self.sample_solutions(clues, random, cancel)?;

        let mut fillings = Vec::new();
        for orbit in orbits {
            fillings.extend(fillings_of(orbit, clues, &samples));
        }
        fillings.shuffle(random);
        fillings.sort_by_key(|filling| filling.opens_orbit);
        fillings.truncate(MOST_FILLINGS);

        let mut best = Vec::new();
        let mut best_rank = None;
        for filling in fillings {
            let left = self.candidates_left(&[clues, &filling.clues].concat(), cancel)?;
            let rank = (filling.opens_orbit, left);
            if best_rank.is_none_or(|best_rank| rank < best_rank) {
                best_rank = Some(rank);
                best = filling.clues;
            }
        }
        Ok(best)
    }

    /// Some solutions, of which two differ if any do.
    fn sample_solutions(
        &mut self,
        clues: &[Clue],
        random: &mut Random,
        cancel: &CancelToken,
    ) -> Result<Vec<Solution>, Stopped> {
        let mut samples = Vec::new();
        for _ in 0..SAMPLES {
            if let Some(solution) = self.random_solution(clues, random, cancel)? {
                samples.push(solution);
            }
        }
        if let Solutions::Several(first, second) = self.solve(clues, cancel)? {
            samples.extend([first, second]);
        }
        Ok(samples)
    }

    /// Clues to add, in these orbits, that make the puzzle unique. `None` if it finds none.
    ///
    /// This is hill climbing with restarts: each attempt redraws a few clues of the filling that
    /// has left the fewest candidates so far.
    pub fn finish(
        &mut self,
        clues: &[Clue],
        orbits: &[Vec<Cell>],
        random: &mut Random,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<Clue>>, Stopped> {
        let blanks = blanks_among(&orbits.concat(), clues);

        let mut best = Vec::new();
        let mut fewest_left = usize::MAX;
        for attempt in 0..FINISH_ATTEMPTS {
            cancel.report(attempt, FINISH_ATTEMPTS);

            let redrawn = 2 + attempt % 5;
            let mut kept = best.clone();
            kept.shuffle(random);
            kept.truncate(kept.len().saturating_sub(redrawn));
            let Some(solution) = self.random_solution(&[clues, &kept].concat(), random, cancel)?
            else {
                return Ok(None);
            };

            let added = clues_from(&solution, &blanks);
            let filled = [clues, &added].concat();
            if let Solutions::One(_) = self.solve(&filled, cancel)? {
                let mut blank_orbits = orbits.to_vec();
                blank_orbits.retain(|orbit| !orbit.iter().any(|&cell| is_given(cell, clues)));
                blank_orbits.shuffle(random);

                let mut needed = self.minimise(&filled, &blank_orbits, cancel)?;
                needed.retain(|clue| !is_given(clue.cell, clues));
                return Ok(Some(needed));
            }

            let left = self.candidates_left(&filled, cancel)?;
            if left <= fewest_left || attempt.is_multiple_of(RESTART_INTERVAL) {
                fewest_left = left;
                best = added;
            }
        }
        Ok(None)
    }

    /// How many candidates propagation leaves under these clues.
    fn candidates_left(&mut self, clues: &[Clue], cancel: &CancelToken) -> Result<usize, Stopped> {
        self.assume(clues);
        self.instance.solver.settle(cancel)?;

        let solver = &self.instance.solver;
        let left = self.lits.iter().filter(|&&lit| !solver.is_true(!lit));
        Ok(left.count())
    }
}

/// The ways in which the samples fill an orbit. There are none if filling it would neither tell two
/// samples apart nor mend the symmetry.
fn fillings_of(orbit: &[Cell], clues: &[Clue], samples: &[Solution]) -> Vec<Filling> {
    let blanks = blanks_among(orbit, clues);
    let opens_orbit = blanks.len() == orbit.len();

    let mut ways: Vec<_> = samples
        .iter()
        .map(|sample| clues_from(sample, &blanks))
        .collect();
    ways.sort_unstable();
    ways.dedup();

    if blanks.is_empty() || (opens_orbit && ways.len() == 1) {
        return Vec::new();
    }
    ways.into_iter()
        .map(|clues| Filling { clues, opens_orbit })
        .collect()
}

fn is_given(cell: Cell, clues: &[Clue]) -> bool {
    clues.iter().any(|clue| clue.cell == cell)
}

fn blanks_among(cells: &[Cell], clues: &[Clue]) -> Vec<Cell> {
    let mut blanks = cells.to_vec();
    blanks.retain(|&cell| !is_given(cell, clues));
    blanks
}

fn clues_from(solution: &Solution, cells: &[Cell]) -> Vec<Clue> {
    cells
        .iter()
        .map(|&cell| Clue::in_solution(solution, cell))
        .collect()
}
