//! The digits that a puzzle's cells take, and which bit of a [`Mask`] stands for each.
//!
//! They are 1 to N, unless a magic square has been given other numbers.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::Mask;
use crate::base::bits::ones;
use crate::model::Domain;

#[derive(Clone, Debug)]
pub struct DigitSet {
    /// In rising order, and never empty. The nth has the nth bit.
    listed: Arc<[i64]>,
}

impl DigitSet {
    pub(super) fn new(rising: impl IntoIterator<Item = i64>) -> DigitSet {
        DigitSet {
            listed: rising.into_iter().collect(),
        }
    }

    pub fn listed(&self) -> &[i64] {
        &self.listed
    }

    pub fn lowest(&self) -> i64 {
        self.listed[0]
    }

    pub fn highest(&self) -> i64 {
        self.listed[self.listed.len() - 1]
    }

    /// The sum of them all.
    pub fn total(&self) -> i64 {
        self.listed.iter().sum()
    }

    /// From the least to the greatest sum of so many different digits.
    pub fn distinct_sums(&self, count: usize) -> RangeInclusive<i64> {
        self.listed.iter().take(count).sum()..=self.listed.iter().rev().take(count).sum()
    }

    /// By how much two different digits could differ.
    pub fn differences(&self) -> RangeInclusive<i64> {
        1..=self.highest() - self.lowest()
    }

    /// Counted from 0.
    #[inline]
    pub fn place(&self, digit: i64) -> Option<usize> {
        // Most sets have no gaps.
        let guess = digit.wrapping_sub(self.lowest()) as usize;
        if self.listed.get(guess) == Some(&digit) {
            return Some(guess);
        }
        self.listed.binary_search(&digit).ok()
    }

    /// The mask of this digit alone. It is empty for a number that is no digit.
    #[inline]
    pub fn bit(&self, digit: i64) -> Mask {
        self.place(digit).map_or(0, |place| 1 << place)
    }

    pub fn mask_of(&self, digits: &[i64]) -> Mask {
        digits.iter().fold(0, |mask, &digit| mask | self.bit(digit))
    }

    /// The digits of a mask, in rising order.
    #[inline]
    pub fn of(&self, mask: Mask) -> impl Iterator<Item = i64> + Clone + '_ {
        ones(mask).map_while(|place| self.listed.get(place).copied())
    }

    /// The digit of a mask that has exactly one.
    #[inline]
    pub fn only(&self, mask: Mask) -> Option<i64> {
        if mask.is_power_of_two() {
            self.of(mask).next()
        } else {
            None
        }
    }

    pub(super) fn domain(&self) -> Result<Domain, String> {
        Domain::numbers(self.listed.iter().map(|&digit| (digit, digit)), 0)
    }
}
