//! A binary relation as a matrix of bits, so that one AND finds a value's supports among 64 others
//! (Lecoutre and Vion, "Enforcing arc consistency using bitwise operations", 2008).

use crate::base::bits::ones;
use crate::base::{Bits, IdRange};
use crate::model::{ValueId, ValueSet};

const WORD: usize = u64::BITS as usize;

/// A row for each value of one variable, and a column for each value of another, by position.
#[derive(Clone)]
pub struct Matrix {
    words_per_row: usize,
    words: Vec<u64>,
}

impl Matrix {
    pub fn empty(height: usize, width: usize) -> Self {
        Matrix::of_equal_rows(&Bits::empty(width), height)
    }

    pub fn full(height: usize, width: usize) -> Self {
        Matrix::of_equal_rows(&Bits::full(width), height)
    }

    fn of_equal_rows(row: &Bits, height: usize) -> Self {
        Matrix {
            words_per_row: row.words().len(),
            words: row.words().repeat(height),
        }
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.words_per_row..][..self.words_per_row]
    }

    pub fn allows(&self, row: usize, column: usize) -> bool {
        self.row(row)[column / WORD] >> (column % WORD) & 1 == 1
    }

    pub fn set(&mut self, row: usize, column: usize, is_allowed: bool) {
        let word = &mut self.words[row * self.words_per_row + column / WORD];
        let bit = 1 << (column % WORD);
        *word = if is_allowed {
            *word | bit
        } else {
            *word & !bit
        };
    }

    pub fn intersect(&mut self, other: &Matrix) {
        for (own, theirs) in self.words.iter_mut().zip(&other.words) {
            *own &= theirs;
        }
    }

    pub fn allowed_pairs(&self) -> u64 {
        self.words
            .iter()
            .map(|word| u64::from(word.count_ones()))
            .sum()
    }
}

/// The present values of one variable, read as a row of a matrix whose columns are that variable's.
pub struct PresentRow<'a> {
    present: &'a ValueSet,
    values: IdRange<ValueId>,
    /// Most domains have no other word.
    first_word: u64,
}

impl<'a> PresentRow<'a> {
    #[inline]
    pub fn new(present: &'a ValueSet, values: IdRange<ValueId>) -> Self {
        let first_word = present.window(values.clone());
        PresentRow {
            present,
            values,
            first_word,
        }
    }

    #[inline]
    fn word(&self, at: usize) -> u64 {
        if at == 0 {
            return self.first_word;
        }
        let indices = self.values.indices();
        let rest = IdRange::of_indices(indices.start + WORD * at..indices.end);
        self.present.window(rest)
    }

    /// Whether the row has a present value.
    #[inline]
    pub fn meets(&self, row: &[u64]) -> bool {
        (0..row.len()).any(|at| row[at] & self.word(at) != 0)
    }

    /// Whether the two rows have a present value in common.
    #[inline]
    pub fn meets_both(&self, a: &[u64], b: &[u64]) -> bool {
        (0..a.len()).any(|at| a[at] & b[at] & self.word(at) != 0)
    }

    /// The positions of the row's present values.
    pub fn positions_in(&self, row: &[u64]) -> impl Iterator<Item = usize> {
        let in_word = |at: usize| ones(row[at] & self.word(at)).map(move |bit| WORD * at + bit);
        (0..row.len()).flat_map(in_word)
    }
}
