//! Clues that a puzzle could do without, because the others imply them.

use std::ops::Range;

use super::Setter;
use crate::base::{CancelToken, Stopped};
use crate::puzzle::{Cell, Clue};

impl Setter {
    /// The cells whose clue follows from the other clues.
    #[cfg(feature = "terminal")]
    pub fn redundant(
        &mut self,
        clues: &[Clue],
        cancel: &CancelToken,
    ) -> Result<Vec<Cell>, Stopped> {
        let mut redundant = Vec::new();
        for at in (0..clues.len()).rev() {
            if self.are_implied(clues, at..at + 1, cancel)? {
                redundant.push(clues[at].cell);
            }
        }
        Ok(redundant)
    }

    /// Drops each orbit's clues, the last orbit first, if the others imply them.
    pub fn minimise(
        &mut self,
        clues: &[Clue],
        orbits: &[Vec<Cell>],
        cancel: &CancelToken,
    ) -> Result<Vec<Clue>, Stopped> {
        // The clues still to be tested come first, so that each test keeps most of the last one's
        // propagation.
        let orbit_of = |clue: Clue| orbits.iter().position(|orbit| orbit.contains(&clue.cell));
        let mut by_orbit: Vec<_> = clues.iter().map(|&clue| (orbit_of(clue), clue)).collect();
        by_orbit.sort_unstable();
        let (orbit_numbers, mut kept): (Vec<_>, Vec<_>) = by_orbit.into_iter().unzip();

        for orbit in (0..orbits.len()).rev() {
            cancel.report(orbits.len() - orbit, orbits.len());

            let start = orbit_numbers.partition_point(|&number| number < Some(orbit));
            let end = orbit_numbers.partition_point(|&number| number <= Some(orbit));
            if self.are_implied(&kept, start..end, cancel)? {
                kept.drain(start..end);
            }
        }
        Ok(kept)
    }

    /// Whether the `tested` clues follow from the rest.
    fn are_implied(
        &mut self,
        clues: &[Clue],
        tested: Range<usize>,
        cancel: &CancelToken,
    ) -> Result<bool, Stopped> {
        self.assume(&[&clues[..tested.start], &clues[tested.end..]].concat());
        cancel.check()?;

        for &clue in &clues[tested] {
            if self.is_satisfiable(&[!self.lit(clue)], cancel)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
