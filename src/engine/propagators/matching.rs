//! All-different as a bipartite matching between operands and values, grown by augmenting paths.
//!
//! At-most-one constraints already keep the values apart. This is only the feasibility test of
//! Régin's filter (1994), which finds the pigeonholes that clause learning would take exponential
//! time to refute.

use crate::engine::lit::Lit;
use crate::engine::state::{Propagated, State};
use crate::engine::tuning::MOST_SKIPPED_MATCHINGS;

/// Work: each operand, in each check.
const OPERAND_WORK: u64 = 4;

/// A value that an operand may take, which is an edge of the graph while its literal is not false.
#[derive(Clone, Copy)]
pub struct Candidate {
    /// Counted from 0, among the values of all the operands.
    pub value: usize,
    pub lit: Lit,
}

#[derive(Clone)]
pub struct Matching {
    guard: Lit,
    /// By operand.
    candidates: Vec<Vec<Candidate>>,
    /// By operand: its edge in the matching, which is kept from one check to the next.
    matched: Vec<Option<Candidate>>,
    /// By value: the operand that it is matched with.
    owners: Vec<Option<usize>>,
    /// How many checks are skipped after one that finds nothing, and how many of those are left.
    backoff: u32,
    skips_left: u32,
}

impl Matching {
    pub fn new(guard: Lit, candidates: Vec<Vec<Candidate>>, value_count: usize) -> Self {
        Matching {
            guard,
            matched: vec![None; candidates.len()],
            owners: vec![None; value_count],
            candidates,
            backoff: 0,
            skips_left: 0,
        }
    }

    /// Fails unless every operand can have a value of its own.
    pub fn check(&mut self, state: &mut State) -> Propagated {
        if self.skips_left > 0 || !state.is_true(self.guard) {
            self.skips_left = self.skips_left.saturating_sub(1);
            return Ok(());
        }
        state.work += OPERAND_WORK * self.candidates.len() as u64;

        for edge in &mut self.matched {
            if let Some(lost) = edge.take_if(|edge| state.is_false(edge.lit)) {
                self.owners[lost.value] = None;
            }
        }
        for operand in 0..self.candidates.len() {
            if self.matched[operand].is_some() {
                continue;
            }
            let mut reached = vec![false; self.owners.len()];
            if !self.augment(state, operand, &mut reached) {
                self.backoff = 0;
                return self.fail(state, operand, &reached);
            }
        }

        self.backoff = (self.backoff + 1).min(MOST_SKIPPED_MATCHINGS);
        self.skips_left = self.backoff;
        Ok(())
    }

    /// Looks depth first for an augmenting path from `operand`, and marks the values that it
    /// reaches.
    fn augment(&mut self, state: &State, operand: usize, reached: &mut [bool]) -> bool {
        let is_free =
            |edge: &Candidate| self.owners[edge.value].is_none() && !state.is_false(edge.lit);
        let first_free = self.candidates[operand].iter().position(is_free);

        for at in first_free.unwrap_or(0)..self.candidates[operand].len() {
            let edge = self.candidates[operand][at];
            if state.is_false(edge.lit) || reached[edge.value] {
                continue;
            }
            reached[edge.value] = true;
            let is_freed = match self.owners[edge.value] {
                Some(owner) => self.augment(state, owner, reached),
                None => true,
            };
            if is_freed {
                self.owners[edge.value] = Some(operand);
                self.matched[operand] = Some(edge);
                return true;
            }
        }
        false
    }

    /// The unmatched operand and the owners of the reached values outnumber those values (Hall's
    /// theorem), so one of them must take some other value.
    fn fail(&self, state: &mut State, unmatched: usize, reached: &[bool]) -> Propagated {
        let reached_values = (0..reached.len()).filter(|&value| reached[value]);
        let owners = reached_values.filter_map(|value| self.owners[value]);
        let edges = owners
            .chain([unmatched])
            .flat_map(|operand| &self.candidates[operand]);
        let ways_out = edges.filter(|edge| !reached[edge.value]);
        state.fail(ways_out.map(|edge| edge.lit).chain([!self.guard]))
    }
}
