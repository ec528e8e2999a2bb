//! A set of ids, one bit each.

use std::marker::PhantomData;
use std::ops::Range;

use super::index::{Id, IdRange};

const WORD: usize = u64::BITS as usize;

/// A set with room for a fixed number of ids. Sets that meet must have the same room.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bits<I = usize> {
    words: Vec<u64>,
    kind: PhantomData<I>,
}

/// The positions of the set bits of `word`, lowest first.
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        if word == 0 {
            return None;
        }
        let lowest = word.trailing_zeros() as usize;
        word &= word - 1;
        Some(lowest)
    })
}

/// A word whose lowest `count` bits are set, for `count` up to 64.
pub fn low_bits(count: usize) -> u64 {
    if count >= WORD {
        u64::MAX
    } else {
        (1 << count) - 1
    }
}

/// The ids that a word holds, if its bit 0 stands for `start`.
fn members<I: Id>(start: usize, word: u64) -> impl Iterator<Item = I> + Clone {
    ones(word).map(move |bit| I::from(start + bit))
}

impl<I> Default for Bits<I> {
    fn default() -> Self {
        Bits {
            words: Vec::new(),
            kind: PhantomData,
        }
    }
}

impl<I: Id> Bits<I> {
    pub fn empty(len: usize) -> Self {
        Bits {
            words: vec![0; len.div_ceil(WORD)],
            kind: PhantomData,
        }
    }

    pub fn full(len: usize) -> Self {
        let starts = (0..len).step_by(WORD);
        Bits {
            words: starts.map(|start| low_bits(len - start)).collect(),
            kind: PhantomData,
        }
    }

    pub fn of(len: usize, members: impl IntoIterator<Item = I>) -> Self {
        let mut bits = Bits::empty(len);
        for member in members {
            bits.insert(member);
        }
        bits
    }

    /// The ids below `len` that pass a test.
    #[inline]
    pub fn by(len: usize, is_member: impl Fn(I) -> bool) -> Self {
        let word_from = |start: usize| {
            let mut word = 0;
            for bit in 0..WORD.min(len - start) {
                word |= u64::from(is_member(I::from(start + bit))) << bit;
            }
            word
        };
        Bits {
            words: (0..len).step_by(WORD).map(word_from).collect(),
            kind: PhantomData,
        }
    }

    #[inline]
    pub fn contains(&self, id: I) -> bool {
        self.words[id.index() / WORD] >> (id.index() % WORD) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, id: I) {
        self.words[id.index() / WORD] |= 1 << (id.index() % WORD);
    }

    /// It does not branch, which pays where the condition is hard to predict.
    #[inline]
    pub fn insert_if(&mut self, id: I, condition: bool) {
        self.words[id.index() / WORD] |= u64::from(condition) << (id.index() % WORD);
    }

    /// Turns round the ids in `mask`, whose bit 0 stands for the first id of the `word`th word.
    #[inline]
    pub fn flip(&mut self, word: usize, mask: u64) {
        self.words[word] ^= mask;
    }

    #[inline]
    pub fn remove(&mut self, id: I) {
        self.words[id.index() / WORD] &= !(1 << (id.index() % WORD));
    }

    #[inline]
    pub fn set(&mut self, id: I, is_member: bool) {
        if is_member {
            self.insert(id)
        } else {
            self.remove(id)
        }
    }

    pub fn retain(&mut self, keep: impl Fn(I) -> bool) {
        for (at, word) in self.words.iter_mut().enumerate() {
            for bit in ones(*word) {
                if !keep(I::from(at * WORD + bit)) {
                    *word &= !(1 << bit);
                }
            }
        }
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    pub fn count(&self) -> usize {
        let counts = self.words.iter().map(|word| word.count_ones() as usize);
        counts.sum()
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    pub fn iter(&self) -> impl Iterator<Item = I> + '_ {
        let words = self.words.iter().enumerate();
        words.flat_map(|(at, &word)| members(at * WORD, word))
    }

    /// The members from `start` on, and then those before it.
    pub fn iter_round_from(&self, start: I) -> impl Iterator<Item = I> + '_ {
        let onward = IdRange::of_indices(start.index()..self.words.len() * WORD);
        let before = IdRange::first(start.index());
        self.within(onward).chain(self.within(before))
    }

    /// The members of `self` that `other` lacks.
    pub fn without<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = I> + 'a {
        let pairs = self.words.iter().zip(&other.words).enumerate();
        pairs.flat_map(|(at, (&own, &theirs))| members(at * WORD, own & !theirs))
    }

    /// The first 64 places of `range`, shifted down to bit 0.
    #[inline]
    pub fn window(&self, range: IdRange<I>) -> u64 {
        self.window_at(range.indices())
    }

    #[inline]
    fn window_at(&self, range: Range<usize>) -> u64 {
        let at = range.start / WORD;
        let shift = range.start % WORD;
        let word = |at: usize| u128::from(self.words.get(at).copied().unwrap_or(0));
        ((word(at) | word(at + 1) << WORD) >> shift) as u64 & low_bits(range.len())
    }

    pub fn within(&self, range: IdRange<I>) -> impl Iterator<Item = I> + Clone + '_ {
        let end = range.indices().end;
        let starts = range.indices().step_by(WORD);
        starts.flat_map(move |start| members(start, self.window_at(start..end)))
    }

    pub fn count_within(&self, range: IdRange<I>) -> usize {
        let end = range.indices().end;
        let starts = range.indices().step_by(WORD);
        starts
            .map(|start| self.window_at(start..end).count_ones() as usize)
            .sum()
    }

    pub fn intersect(&mut self, other: &Self) {
        for (own, theirs) in self.words.iter_mut().zip(&other.words) {
            *own &= theirs;
        }
    }

    pub fn unite(&mut self, other: &Self) {
        for (own, theirs) in self.words.iter_mut().zip(&other.words) {
            *own |= theirs;
        }
    }

    pub fn subtract(&mut self, other: &Self) {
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
        let bits = Bits::<usize>::of(300, (0..300).filter(|n| n % 7 == 0));
        for range in [0..0, 3..64, 60..70, 63..200, 250..300] {
            let wanted: Vec<_> = range.clone().filter(|n| n % 7 == 0).collect();
            assert_eq!(
                bits.within(range.clone().into()).collect::<Vec<_>>(),
                wanted
            );
            assert_eq!(bits.count_within(range.into()), wanted.len());
        }
        assert_eq!(Bits::<usize>::full(130).count(), 130);
    }

    #[test]
    fn going_round_meets_each_member_once() {
        let bits = Bits::<usize>::of(128, [0, 63, 64, 127]);
        let from = |start| bits.iter_round_from(start).collect::<Vec<_>>();
        assert_eq!(from(64), [64, 127, 0, 63]);
        assert_eq!(from(128), [0, 63, 64, 127]);
    }
}
