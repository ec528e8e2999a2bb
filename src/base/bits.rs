//! A set of small numbers, one bit each.

use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bits {
    words: Vec<u64>,
}

/// The positions of the set bits of `word`, lowest first.
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(lowest)
    })
}

/// A word whose lowest `count` bits are set, for `count` up to 64.
pub fn low_bits(count: usize) -> u64 {
    if count >= 64 {
        u64::MAX
    } else {
        (1 << count) - 1
    }
}

impl Bits {
    pub fn empty(len: usize) -> Self {
        Bits {
            words: vec![0; len.div_ceil(64)],
        }
    }

    pub fn full(len: usize) -> Self {
        Bits {
            words: (0..len)
                .step_by(64)
                .map(|start| low_bits(len - start))
                .collect(),
        }
    }

    pub fn of(len: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let mut bits = Bits::empty(len);
        for member in members {
            bits.insert(member);
        }
        bits
    }

    #[inline]
    pub fn contains(&self, index: usize) -> bool {
        self.words[index / 64] >> (index % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, index: usize) {
        self.words[index / 64] |= 1 << (index % 64);
    }

    #[inline]
    pub fn remove(&mut self, index: usize) {
        self.words[index / 64] &= !(1 << (index % 64));
    }

    #[inline]
    pub fn set(&mut self, index: usize, member: bool) {
        if member {
            self.insert(index)
        } else {
            self.remove(index)
        }
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    pub fn count(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.words
            .iter()
            .enumerate()
            .flat_map(|(at, &word)| ones(word).map(move |bit| at * 64 + bit))
    }

    /// The members from `start` on, and then those before it.
    pub fn iter_round_from(&self, start: usize) -> impl Iterator<Item = usize> + '_ {
        let end = self.words.len() * 64;
        self.within(start..end).chain(self.within(0..start))
    }

    pub fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        for (at, word) in self.words.iter_mut().enumerate() {
            for bit in ones(*word) {
                if !keep(at * 64 + bit) {
                    *word &= !(1 << bit);
                }
            }
        }
    }

    /// The members of `self` that `other` lacks.
    pub fn without<'a>(&'a self, other: &'a Bits) -> impl Iterator<Item = usize> + 'a {
        let pairs = self.words.iter().zip(&other.words).enumerate();
        pairs.flat_map(|(at, (&own, &theirs))| ones(own & !theirs).map(move |bit| at * 64 + bit))
    }

    /// The first 64 members of `range`, shifted down to bit 0.
    #[inline]
    pub fn window(&self, range: Range<usize>) -> u64 {
        let at = range.start / 64;
        let shift = range.start % 64;
        let word = |at: usize| u128::from(self.words.get(at).copied().unwrap_or(0));
        ((word(at) | word(at + 1) << 64) >> shift) as u64 & low_bits(range.len())
    }

    pub fn within(&self, range: Range<usize>) -> impl Iterator<Item = usize> + Clone + '_ {
        let end = range.end;
        range
            .step_by(64)
            .flat_map(move |start| ones(self.window(start..end)).map(move |bit| start + bit))
    }

    pub fn count_within(&self, range: Range<usize>) -> usize {
        let end = range.end;
        range
            .step_by(64)
            .map(|start| self.window(start..end).count_ones() as usize)
            .sum()
    }

    pub fn intersect(&mut self, other: &Bits) {
        for (own, theirs) in self.words.iter_mut().zip(&other.words) {
            *own &= theirs;
        }
    }

    pub fn unite(&mut self, other: &Bits) {
        for (own, theirs) in self.words.iter_mut().zip(&other.words) {
            *own |= theirs;
        }
    }

    pub fn subtract(&mut self, other: &Bits) {
        for (own, theirs) in self.words.iter_mut().zip(&other.words) {
            *own &= !theirs;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_that_straddle_words_are_read_whole() {
        let bits = Bits::of(300, (0..300).filter(|n| n % 7 == 0));
        for range in [0..0, 3..64, 60..70, 63..200, 250..300] {
            let wanted: Vec<_> = range.clone().filter(|n| n % 7 == 0).collect();
            assert_eq!(bits.within(range.clone()).collect::<Vec<_>>(), wanted);
            assert_eq!(bits.count_within(range), wanted.len());
        }
        assert_eq!(Bits::full(130).count(), 130);
    }
}
