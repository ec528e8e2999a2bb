//! A table as a bit set of its valid rows (Demeulenaere and others, "Compact-Table: efficiently
//! filtering table constraints with reversible sparse bit-sets", 2016).

use smallvec::SmallVec;

use super::domains::{Domains, VarSet, WIDTH, Wipeout, is_fixed, keep, least_value};
use crate::base::Bits;
use crate::base::bits::ones;
use crate::model::{Model, Table, VarId};

const ROWS_PER_WORD: usize = u64::BITS as usize;

/// Stands for a column's last domain until the table first runs.
const NOT_SEEN: u64 = u64::MAX;

/// In a state it keeps each column's domain as it last saw that, and then the valid rows.
pub struct CompactTable {
    /// The variable of each column.
    vars: Vec<VarId>,
    /// Where its words start, among those of all tables.
    start: usize,
    /// The length of a set of rows.
    word_count: usize,
    /// For each column and each bit of a domain: the rows that have that value. Empty if none has.
    supports: Vec<Vec<u64>>,
    /// The words that still hold a valid row, while it narrows.
    nonzero: Vec<u32>,
}

impl CompactTable {
    /// Adds its words to `tables`, which are those of the first state.
    pub fn new(model: &Model, vars: &[VarId], table: &Table, tables: &mut Vec<u64>) -> Self {
        let is_possible = |row: &&[i64]| {
            let mut cells = vars.iter().zip(*row);
            cells.all(|(&var, &value)| model.domain(var).contains(value))
        };
        let rows: Vec<_> = table.rows().filter(is_possible).collect();
        let word_count = rows.len().div_ceil(ROWS_PER_WORD);

        let mut supports = vec![Vec::new(); WIDTH * vars.len()];
        for (number, row) in rows.iter().enumerate() {
            for (column, (&var, value)) in vars.iter().zip(*row).enumerate() {
                let bit = (value - least_value(model, var)) as usize;
                let own = &mut supports[WIDTH * column + bit];
                own.resize(word_count, 0);
                own[number / ROWS_PER_WORD] |= 1 << (number % ROWS_PER_WORD);
            }
        }

        let start = tables.len();
        tables.resize(start + vars.len(), NOT_SEEN);
        tables.extend_from_slice(Bits::<usize>::full(rows.len()).words());
        CompactTable {
            vars: vars.to_vec(),
            start,
            word_count,
            supports,
            nonzero: Vec::new(),
        }
    }

    pub fn narrow(
        &mut self,
        domains: &mut Domains,
        tables: &mut [u64],
        changed: &mut VarSet,
        work: &mut u64,
    ) -> Result<(), Wipeout> {
        let own = &mut tables[self.start..][..self.vars.len() + self.word_count];
        let (seen, valid) = own.split_at_mut(self.vars.len());
        let words = 0..self.word_count as u32;
        self.nonzero.clear();
        self.nonzero
            .extend(words.filter(|&word| valid[word as usize] != 0));

        let mut must_filter = seen.contains(&NOT_SEEN);
        for (column, &last_domain) in seen.iter().enumerate() {
            let domain = domains[self.vars[column]];
            if domain != last_domain {
                must_filter |= self.update_table(column, last_domain, domain, valid, work);
            }
        }
        if self.nonzero.is_empty() {
            return Err(Wipeout);
        }
        *work += self.word_count as u64 / 2;

        for (column, &var) in self.vars.iter().enumerate() {
            if must_filter && !is_fixed(domains[var]) {
                let supported = self.filter_domain(column, domains[var], valid, work);
                keep(domains, var, supported, changed)?;
            }
            seen[column] = domains[var];
        }
        Ok(())
    }

    /// Drops the rows that a column's domain has made invalid, and says whether there were any. It
    /// goes by the values lost or by those left, whichever are fewer.
    #[inline]
    fn update_table(
        &mut self,
        column: usize,
        last_domain: u64,
        domain: u64,
        valid: &mut [u64],
        work: &mut u64,
    ) -> bool {
        let lost = last_domain & !domain;
        let goes_by_lost = lost.count_ones() < domain.count_ones();
        let masks: SmallVec<[&[u64]; 32]> = ones(if goes_by_lost { lost } else { domain })
            .map(|bit| &self.supports[WIDTH * column + bit][..])
            .filter(|rows| !rows.is_empty())
            .collect();
        *work += (masks.len() * self.nonzero.len()) as u64 / 2;

        let mut has_dropped = false;
        let mut still_nonzero = 0;
        for at in 0..self.nonzero.len() {
            let word = self.nonzero[at] as usize;
            let union = masks.iter().fold(0, |union, rows| union | rows[word]);
            let kept = valid[word] & if goes_by_lost { !union } else { union };
            has_dropped |= kept != valid[word];
            valid[word] = kept;

            self.nonzero[still_nonzero] = word as u32;
            still_nonzero += usize::from(kept != 0);
        }
        self.nonzero.truncate(still_nonzero);
        has_dropped
    }

    /// The values of a column's domain that have a valid row.
    #[inline]
    fn filter_domain(&self, column: usize, domain: u64, valid: &[u64], work: &mut u64) -> u64 {
        *work += u64::from(domain.count_ones()) * (4 + self.nonzero.len() as u64 / 4);
        let mut supported = 0;
        for bit in ones(domain) {
            let rows = &self.supports[WIDTH * column + bit];
            let has_valid_row = |&word: &u32| rows[word as usize] & valid[word as usize] != 0;
            if !rows.is_empty() && self.nonzero.iter().any(has_valid_row) {
                supported |= 1 << bit;
            }
        }
        supported
    }
}
