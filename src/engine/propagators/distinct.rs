//! All-different as a matching. Groups already keep the values apart; this finds the pigeonholes
//! that clause learning would take exponential time to refute.

use crate::engine::Lit;
use crate::engine::state::{Propagated, State};

/// The most checks skipped in a row after checks that found nothing.
const LONGEST_REST: u32 = 64;

#[derive(Clone)]
pub struct Distinct {
    guard: Lit,
    /// For each variable, its values (numbered from 0) and their literals.
    rows: Vec<Vec<(usize, Lit)>>,
    /// By value: the variable that it is matched with.
    owners: Vec<Option<usize>>,
    /// By variable: its value in the matching.
    matched: Vec<Option<(usize, Lit)>>,
    rest: u32,
    resting: u32,
}

impl Distinct {
    pub fn new(guard: Lit, rows: Vec<Vec<(usize, Lit)>>, values: usize) -> Self {
        Distinct {
            guard,
            owners: vec![None; values],
            matched: vec![None; rows.len()],
            rows,
            rest: 0,
            resting: 0,
        }
    }

    pub fn check(&mut self, state: &mut State) -> Propagated {
        if self.resting > 0 || !state.is_true(self.guard) {
            self.resting = self.resting.saturating_sub(1);
            return Ok(());
        }
        for matched in &mut self.matched {
            if let Some((value, _)) = matched.take_if(|(_, lit)| state.is_false(*lit)) {
                self.owners[value] = None;
            }
        }
        state.work += 4 * self.rows.len() as u64;
        for row in 0..self.rows.len() {
            if self.matched[row].is_some() {
                continue;
            }
            let mut reached = vec![false; self.owners.len()];
            if !self.augment(state, row, &mut reached) {
                // These variables outnumber the values left to them (Hall's theorem).
                let crowd = (0..reached.len())
                    .filter(|&value| reached[value])
                    .filter_map(|v| self.owners[v]);
                let lost = crowd
                    .chain([row])
                    .flat_map(|row| &self.rows[row])
                    .filter(|&&(number, _)| !reached[number]);
                self.rest = 0;
                return state.fail(lost.map(|&(_, lit)| lit).chain([!self.guard]));
            }
        }
        self.rest = (self.rest + 1).min(LONGEST_REST);
        self.resting = self.rest;
        Ok(())
    }

    fn augment(&mut self, state: &State, row: usize, reached: &mut [bool]) -> bool {
        let free = self.rows[row]
            .iter()
            .position(|&(v, lit)| self.owners[v].is_none() && !state.is_false(lit));
        for at in free.unwrap_or(0)..self.rows[row].len() {
            let (value, lit) = self.rows[row][at];
            if state.is_false(lit) || std::mem::replace(&mut reached[value], true) {
                continue;
            }
            if self.owners[value].is_none_or(|owner| self.augment(state, owner, reached)) {
                self.owners[value] = Some(row);
                self.matched[row] = Some((value, lit));
                return true;
            }
        }
        false
    }
}
