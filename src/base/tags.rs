//! A set of small tags. A solver's assumptions each carry a tag, and a refutation names some of them.

use smallvec::SmallVec;

use super::bits::ones;

/// Grows as needed, and allocates nothing for tags below 128.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TagSet(SmallVec<[u64; 2]>);

impl TagSet {
    pub fn of(tags: impl IntoIterator<Item = usize>) -> Self {
        let mut set = TagSet::default();
        for tag in tags {
            set.insert(tag);
        }
        set
    }

    pub fn insert(&mut self, tag: usize) {
        self.widen(tag / 64 + 1);
        self.0[tag / 64] |= 1 << (tag % 64);
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    #[inline]
    pub fn contains(&self, tag: usize) -> bool {
        self.0
            .get(tag / 64)
            .is_some_and(|word| word >> (tag % 64) & 1 == 1)
    }

    #[inline]
    pub fn unite(&mut self, other: &TagSet) {
        self.widen(other.0.len());
        for (own, theirs) in self.0.iter_mut().zip(&other.0) {
            *own |= theirs;
        }
    }

    #[inline]
    pub fn meets(&self, other: &TagSet) -> bool {
        self.0
            .iter()
            .zip(&other.0)
            .any(|(own, theirs)| own & theirs != 0)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.0
            .iter()
            .enumerate()
            .flat_map(|(at, &word)| ones(word).map(move |bit| at * 64 + bit))
    }

    #[inline]
    fn widen(&mut self, words: usize) {
        while self.0.len() < words {
            self.0.push(0);
        }
    }
}
