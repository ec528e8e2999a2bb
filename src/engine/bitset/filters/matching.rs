//! Exact filtering of an all-different whose variables are as many as its values: a value stays if
//! some perfect matching has it (Régin, "A filtering algorithm for constraints of difference in
//! CSPs", 1994). Sets of values are words, so the components come from a transitive closure.

use std::hint::select_unpredictable;

use super::super::word::{WIDTH, is_fixed, lowest, lowest_bit};
use crate::base::bits::ones;

/// Stands for the holder of a value that has none.
const NOBODY: u8 = u8::MAX;

struct Matching<'a> {
    words: &'a [u64],
    /// By bit: the place of the word that is matched to it.
    holders: [u8; WIDTH],
    taken: u64,
}

impl<'a> Matching<'a> {
    /// `None` if the words cannot all have values of their own.
    #[inline]
    fn of(words: &'a [u64]) -> Option<Matching<'a>> {
        let mut matching = Matching {
            words,
            holders: [NOBODY; WIDTH],
            taken: 0,
        };
        for place in 0..words.len() {
            if !matching.augment(place, &mut 0) {
                return None;
            }
        }
        Some(matching)
    }

    /// Finds a value for a word, and moves others along to make room.
    fn augment(&mut self, place: usize, visited: &mut u64) -> bool {
        let free = self.words[place] & !self.taken;
        if free != 0 {
            self.holders[lowest(free) as usize] = place as u8;
            self.taken |= 1 << lowest(free);
            return true;
        }
        let unvisited = self.words[place] & !*visited;
        *visited |= unvisited;
        for bit in ones(unvisited) {
            if self.augment(usize::from(self.holders[bit]), visited) {
                self.holders[bit] = place as u8;
                return true;
            }
        }
        false
    }
}

/// Whether the words can each have a value of its own.
pub fn can_differ(words: &[u64]) -> bool {
    words.len() <= WIDTH && Matching::of(words).is_some()
}

/// Narrows words, which lie within as many `values` as there are words, to the values that they have
/// in some perfect matching. Returns false if there is none.
///
/// Singles nearly always suffice. They miss only a Hall set of two words or more, beside which at
/// least two values are left.
#[inline]
pub fn narrow_to_matchings(words: &mut [u64], values: u64) -> bool {
    loop {
        let (mut once, mut twice, mut taken, mut taken_twice) = (0, 0, 0, 0);
        for &word in &*words {
            let fixed = select_unpredictable(is_fixed(word), word, 0);
            taken_twice |= taken & fixed;
            taken |= fixed;
            twice |= once & word;
            once |= word;
        }
        if once != values || taken_twice != 0 {
            return false;
        }

        let (mut changed, mut has_empty, mut narrow_count) = (0, false, 0);
        for word in &mut *words {
            let hidden = *word & !twice;
            let open = select_unpredictable(hidden != 0, lowest_bit(hidden), *word & !taken);
            let narrowed = select_unpredictable(is_fixed(*word), *word, open);
            changed |= *word ^ narrowed;
            has_empty |= narrowed == 0;
            narrow_count +=
                usize::from(!is_fixed(narrowed) & !is_fixed(values & !taken & !narrowed));
            *word = narrowed;
        }
        if has_empty {
            return false;
        }
        if changed == 0 {
            return narrow_count < 2 || narrow_to_components(words);
        }
    }
}

fn narrow_to_components(words: &mut [u64]) -> bool {
    let Some(Matching { holders, taken, .. }) = Matching::of(words) else {
        return false;
    };

    // A value leads to each other value that its holder could take.
    let mut unplaced = taken;
    while unplaced != 0 {
        let start = 1 << lowest(unplaced);
        let word_of = |bit: usize| words[usize::from(holders[bit])];

        let mut reached: u64 = start;
        let mut expanded = 0;
        while reached != expanded {
            let fresh = reached & !expanded;
            expanded = reached;
            reached |= ones(fresh).fold(0, |all, bit| all | word_of(bit)) & unplaced;
        }

        let mut component: u64 = start;
        let mut last = 0;
        while component != last {
            last = component;
            for bit in ones(reached & !component) {
                component |= u64::from(word_of(bit) & component != 0) << bit;
            }
        }

        for bit in ones(component) {
            words[usize::from(holders[bit])] &= component;
        }
        unplaced &= !component;
    }
    true
}
