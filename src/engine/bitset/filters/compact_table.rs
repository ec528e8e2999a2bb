//! A table as a bit set of its valid rows (Demeulenaere and others, "Compact-Table: efficiently
//! filtering table constraints with reversible sparse bit-sets", 2016).
//!
//! Once few rows are valid, it reads those rows instead.

use smallvec::{SmallVec, smallvec};

use super::super::domains::{Domains, Wipeout};
use super::super::word::{WIDTH, is_fixed};
use crate::base::Bits;
use crate::base::bits::{low_bits, ones};
use crate::model::VarId;

const ROWS_PER_WORD: usize = u64::BITS as usize;

/// Stands for a column's last domain until the table first runs.
const NOT_SEEN: u64 = u64::MAX;

/// Words of valid rows: with no more than this many, reading the rows beats looking for supports.
const FEW_WORDS: usize = 12;

/// The places of the words that still hold a valid row.
type Nonzero = SmallVec<[u32; 128]>;

/// In a state it keeps each column's domain as it last saw that, then a bit for each word of rows
/// that has a valid one, and then the valid rows.
pub struct CompactTable {
    /// Where its words start, among those of all tables.
    start: usize,
    /// The length of a set of rows.
    word_count: usize,
    /// For each column and each bit of a domain: the rows that have that value. Empty if none has.
    supports: Vec<Vec<u64>>,
    /// By column: the values that any row has.
    used: Vec<u64>,
    /// The bits of the rows, end to end.
    cells: Vec<u8>,
}

impl CompactTable {
    /// Adds its words to `tables`, which are those of the first state.
    pub fn new(arity: usize, cells: Vec<u8>, tables: &mut Vec<u64>) -> Self {
        let row_count = cells.len() / arity;
        let word_count = row_count.div_ceil(ROWS_PER_WORD);

        let mut supports = vec![Vec::new(); WIDTH * arity];
        let mut used = vec![0; arity];
        for (number, row) in cells.chunks_exact(arity).enumerate() {
            for (column, &bit) in row.iter().enumerate() {
                let own = &mut supports[WIDTH * column + usize::from(bit)];
                own.resize(word_count, 0);
                own[number / ROWS_PER_WORD] |= 1 << (number % ROWS_PER_WORD);
                used[column] |= 1 << bit;
            }
        }

        let start = tables.len();
        tables.resize(start + arity, NOT_SEEN);
        tables.extend_from_slice(Bits::<usize>::full(word_count).words());
        tables.extend_from_slice(Bits::<usize>::full(row_count).words());
        CompactTable {
            start,
            word_count,
            supports,
            used,
            cells,
        }
    }

    pub fn narrow(&self, vars: &[VarId], domains: &mut Domains) -> Result<(), Wipeout> {
        let own = &mut domains.tables[self.start..];
        let (seen, own) = own.split_at_mut(vars.len());
        let (summary, own) = own.split_at_mut(self.word_count.div_ceil(ROWS_PER_WORD));
        let valid = &mut own[..self.word_count];

        let mut nonzero = Nonzero::new();
        for (at, &word) in summary.iter().enumerate() {
            nonzero.extend(ones(word).map(|bit| (at * ROWS_PER_WORD + bit) as u32));
        }

        let mut must_filter = false;
        for (column, last_seen) in seen.iter_mut().enumerate() {
            let word = domains.words[vars[column]];
            must_filter |= *last_seen == NOT_SEEN;
            if word != *last_seen {
                let (lost, left) = (*last_seen & !word, word);
                must_filter |=
                    self.update(column, lost, left, valid, &mut nonzero, &mut domains.work);
                *last_seen = word;
            }
        }
        if nonzero.is_empty() {
            return Err(Wipeout);
        }
        if !must_filter {
            return Ok(());
        }
        summary.fill(0);
        for &word in &nonzero {
            summary[word as usize / ROWS_PER_WORD] |= 1 << (word as usize % ROWS_PER_WORD);
        }

        if nonzero.len() <= FEW_WORDS {
            self.read_rows(seen, valid, &nonzero, &mut domains.work);
        } else {
            self.find_supports(seen, valid, &nonzero, &mut domains.work);
        }
        for (column, &var) in vars.iter().enumerate() {
            domains.keep(var, domains.tables[self.start + column])?;
        }
        Ok(())
    }

    /// Drops the rows that a column's domain has made invalid, and says whether there were any. It
    /// goes by the values lost or by those left, whichever are fewer.
    #[inline]
    fn update(
        &self,
        column: usize,
        lost: u64,
        left: u64,
        valid: &mut [u64],
        nonzero: &mut Nonzero,
        work: &mut u64,
    ) -> bool {
        let (lost, left) = (lost & self.used[column], left & self.used[column]);
        let goes_by_lost = lost.count_ones() < left.count_ones();
        let masks: SmallVec<[&[u64]; 32]> = ones(if goes_by_lost { lost } else { left })
            .map(|bit| &self.supports[WIDTH * column + bit][..])
            .collect();
        let flip = low_bits(WIDTH * usize::from(goes_by_lost));
        *work += 8 + (masks.len() * nonzero.len()) as u64 / 2;

        let places = &mut nonzero[..];
        let mut dropped = 0;
        let mut still_nonzero = 0;
        for at in 0..places.len() {
            let word = places[at] as usize;
            let union = masks.iter().fold(0, |union, rows| union | rows[word]);
            let kept = valid[word] & (union ^ flip);
            dropped |= kept ^ valid[word];
            valid[word] = kept;

            places[still_nonzero] = word as u32;
            still_nonzero += usize::from(kept != 0);
        }
        nonzero.truncate(still_nonzero);
        dropped != 0
    }

    /// Narrows the columns' domains to the values of the valid rows, by reading each.
    #[inline]
    fn read_rows(&self, words: &mut [u64], valid: &[u64], nonzero: &[u32], work: &mut u64) {
        let arity = words.len();
        let mut supported: SmallVec<[u64; 16]> = smallvec![0; arity];
        let supported = &mut supported[..];
        for &word in nonzero {
            for bit in ones(valid[word as usize]) {
                let row = word as usize * ROWS_PER_WORD + bit;
                for (own, &cell) in supported.iter_mut().zip(&self.cells[row * arity..]) {
                    *own |= 1 << (cell % WIDTH as u8);
                }
                *work += arity as u64;
            }
        }
        words.copy_from_slice(supported);
    }

    /// The same, by looking for a valid row with each value.
    #[inline]
    fn find_supports(&self, words: &mut [u64], valid: &[u64], nonzero: &[u32], work: &mut u64) {
        for (column, domain) in words.iter_mut().enumerate() {
            if is_fixed(*domain) {
                continue;
            }
            *domain &= self.used[column];
            for bit in ones(*domain) {
                let rows = &self.supports[WIDTH * column + bit];
                let has_valid_row = |&word: &u32| rows[word as usize] & valid[word as usize] != 0;
                if !nonzero.iter().any(has_valid_row) {
                    *domain &= !(1 << bit);
                }
                *work += 4 + nonzero.len() as u64 / 4;
            }
        }
    }
}
