//! Distinct texts, numbered in the order in which they first come.
//!
//! They share one buffer, so that a million names are not a million allocations.

use std::hash::BuildHasher;
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Debug, Default)]
pub struct Symbols {
    text: String,
    /// Where each ends in the text, and so where the next starts.
    ends: Vec<usize>,
    slots: HashTable<Slot>,
}

/// It keeps part of its hash, so that growing the table reads no text.
#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    number: u32,
}

fn hash_of(symbol: &str) -> u32 {
    FxBuildHasher.hash_one(symbol) as u32
}

/// The table reads both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Symbols {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|number| &self[number])
    }

    pub fn find(&self, symbol: &str) -> Option<usize> {
        self.find_hashed(symbol, hash_of(symbol))
    }

    #[inline]
    fn find_hashed(&self, symbol: &str, hash: u32) -> Option<usize> {
        let is_it = |slot: &Slot| slot.hash == hash && &self[slot.number as usize] == symbol;
        Some(self.slots.find(widened(hash), is_it)?.number as usize)
    }

    /// The number of a text, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, symbol: &str) -> usize {
        let hash = hash_of(symbol);
        if let Some(known) = self.find_hashed(symbol, hash) {
            return known;
        }

        let number = self.len() as u32;
        self.text.push_str(symbol);
        self.ends.push(self.text.len());
        self.slots
            .insert_unique(widened(hash), Slot { hash, number }, |slot| {
                widened(slot.hash)
            });
        number as usize
    }
}

impl Index<usize> for Symbols {
    type Output = str;

    #[inline]
    fn index(&self, number: usize) -> &str {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[number]]
    }
}

impl PartialEq for Symbols {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.ends == other.ends
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_text_keeps_the_number_that_it_first_got() {
        let texts: Vec<_> = (0..2000)
            .map(|n| "é".repeat(n % 3) + &"x".repeat(n / 3))
            .collect();
        let mut symbols = Symbols::default();
        for (number, text) in texts.iter().enumerate().chain(texts.iter().enumerate()) {
            assert_eq!(symbols.intern(text), number);
        }
        assert!(symbols.iter().eq(&texts));
        assert_eq!(symbols.find(""), Some(0));
        assert_eq!(symbols.find("xé"), None);
    }
}
