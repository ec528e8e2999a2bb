//! A table as bit sets of rows (the compact table of Demeulenaere and others).

use super::propagator::keep;
use crate::base::Bits;
use crate::base::bits::ones;
use crate::model::{Model, Table, VarId};

pub struct Tuples {
    vars: Vec<VarId>,
    /// Where its words start in a state: each variable's domain when it last looked, and the valid rows.
    start: usize,
    words: usize,
    /// For each variable and each of 64 values: the rows that have it.
    rows: Vec<Vec<u64>>,
    /// The words that still hold a valid row, while it narrows.
    live: Vec<u32>,
}

impl Tuples {
    pub fn new(model: &Model, vars: &[VarId], table: &Table, initial: &mut Vec<u64>) -> Tuples {
        let possible = |row: &&[i64]| {
            vars.iter()
                .zip(*row)
                .all(|(&var, &value)| model.domain(var).contains(value))
        };
        let listed = table.rows().filter(possible).collect::<Vec<_>>();
        let start = initial.len();
        let words = listed.len().div_ceil(64);
        let mut rows = vec![Vec::new(); 64 * vars.len()];
        for (number, row) in listed.iter().enumerate() {
            for (at, (&var, value)) in vars.iter().zip(*row).enumerate() {
                let own = &mut rows[64 * at + (value - model.domain(var).bounds().0) as usize];
                own.resize(words, 0);
                own[number / 64] |= 1 << (number % 64);
            }
        }
        initial.extend(
            vars.iter()
                .map(|_| u64::MAX)
                .chain(Bits::<usize>::full(listed.len()).words().iter().copied()),
        );
        Tuples {
            vars: vars.to_vec(),
            start,
            words,
            rows,
            live: Vec::new(),
        }
    }

    pub fn narrow(&mut self, state: &mut [u64], changed: &mut u128, work: &mut u64) -> Option<()> {
        let (domains, own) = state.split_at_mut(self.start);
        let (seen, valid) = own[..self.vars.len() + self.words].split_at_mut(self.vars.len());
        self.live.clear();
        self.live
            .extend((0..self.words as u32).filter(|&word| valid[word as usize] != 0));
        let mut shrunk = seen.contains(&u64::MAX);
        for (at, &var) in self
            .vars
            .iter()
            .enumerate()
            .filter(|&(at, &var)| domains[var.index()] != seen[at])
        {
            let left = domains[var.index()];
            let lost = seen[at] & !domains[var.index()];
            let by_lost = lost.count_ones() < left.count_ones();
            let masks: smallvec::SmallVec<[&[u64]; 32]> = ones(if by_lost { lost } else { left })
                .map(|value| &self.rows[64 * at + value][..])
                .filter(|mask| !mask.is_empty())
                .collect();
            *work += (masks.len() * self.live.len()) as u64 / 2;
            self.live.retain(|&word| {
                let named = masks
                    .iter()
                    .fold(0, |named, mask| named | mask[word as usize]);
                let kept = valid[word as usize] & if by_lost { !named } else { named };
                shrunk |= std::mem::replace(&mut valid[word as usize], kept) != kept;
                kept != 0
            });
        }
        self.live.first()?;
        *work += self.words as u64 / 2;
        for (at, &var) in self.vars.iter().enumerate() {
            if shrunk && domains[var.index()] & (domains[var.index()] - 1) != 0 {
                let has_row = |mask: &[u64]| {
                    !mask.is_empty()
                        && self
                            .live
                            .iter()
                            .any(|&word| mask[word as usize] & valid[word as usize] != 0)
                };
                let supported = ones(domains[var.index()])
                    .filter(|&value| has_row(&self.rows[64 * at + value]));
                *work +=
                    u64::from(domains[var.index()].count_ones()) * (4 + self.live.len() as u64 / 4);
                keep(
                    domains,
                    var,
                    supported.fold(0, |mask, value| mask | 1 << value),
                    changed,
                )?;
            }
            seen[at] = domains[var.index()];
        }
        Some(())
    }
}
