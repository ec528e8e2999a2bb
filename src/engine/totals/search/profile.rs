//! A *profile* says something about each total of a gate's solutions: whether it is reached, how
//! cheaply in a second sum, or by how many solutions. Place 0 stands for the least total.

use num_bigint::BigUint;

use crate::base::bits::{low_bits, ones};

const WORD: usize = u64::BITS as usize;

/// "Or" gates add entries, and "and" gates multiply them.
pub trait Semiring: Clone + PartialEq {
    /// Work: one multiplication and addition.
    const WORK: u64 = 1;

    fn zero() -> Self;
    fn one() -> Self;
    fn add_product(&mut self, one: &Self, other: &Self);

    fn times(&self, other: &Self) -> Self {
        let mut product = Self::zero();
        product.add_product(self, other);
        product
    }
}

impl Semiring for bool {
    fn zero() -> bool {
        false
    }

    fn one() -> bool {
        true
    }

    fn add_product(&mut self, one: &bool, other: &bool) {
        *self |= one & other;
    }
}

/// The least of some costs, none of which is negative.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost(pub i64);

impl Semiring for Cost {
    fn zero() -> Cost {
        Cost(i64::MAX / 2)
    }

    fn one() -> Cost {
        Cost(0)
    }

    #[inline]
    fn add_product(&mut self, one: &Cost, other: &Cost) {
        self.0 = self.0.min(one.0 + other.0);
    }
}

/// A count that stays at the greatest number once it gets there.
impl Semiring for u128 {
    const WORK: u64 = 2;

    fn zero() -> u128 {
        0
    }

    fn one() -> u128 {
        1
    }

    #[inline]
    fn add_product(&mut self, one: &u128, other: &u128) {
        *self = self.saturating_add(one.saturating_mul(*other));
    }
}

impl Semiring for BigUint {
    const WORK: u64 = 24;

    fn zero() -> BigUint {
        BigUint::ZERO
    }

    fn one() -> BigUint {
        BigUint::from(1u8)
    }

    fn add_product(&mut self, one: &BigUint, other: &BigUint) {
        *self += one * other;
    }
}

impl Semiring for f64 {
    fn zero() -> f64 {
        0.0
    }

    fn one() -> f64 {
        1.0
    }

    #[inline]
    fn add_product(&mut self, one: &f64, other: &f64) {
        *self += one * other;
    }
}

pub trait Profile: Clone {
    type Entry: Semiring;

    /// The work of going once over a profile of this width, and about its size in words.
    fn work(width: usize) -> u64;

    fn zeros(width: usize) -> Self;
    fn width(&self) -> usize;

    /// Zero beyond its width.
    fn get(&self, place: usize) -> Self::Entry;

    /// The places whose entries are not zero, rising.
    fn support(&self) -> impl Iterator<Item = usize>;

    /// It does nothing beyond its width.
    fn add_at(&mut self, place: usize, entry: &Self::Entry);

    /// Adds each entry of `other`, times `factor`, at `shift` places after its own.
    fn add_shifted(&mut self, other: &Self, shift: isize, factor: &Self::Entry);

    /// The sum of the products of the entries at the same places.
    fn dot(&self, other: &Self) -> Self::Entry;
}

impl<T: Semiring> Profile for Vec<T> {
    type Entry = T;

    fn work(width: usize) -> u64 {
        width as u64 * T::WORK
    }

    fn zeros(width: usize) -> Self {
        vec![T::zero(); width]
    }

    fn width(&self) -> usize {
        self.len()
    }

    fn get(&self, place: usize) -> T {
        self.as_slice().get(place).cloned().unwrap_or_else(T::zero)
    }

    fn support(&self) -> impl Iterator<Item = usize> {
        let zero = T::zero();
        (0..self.len()).filter(move |&place| self[place] != zero)
    }

    fn add_at(&mut self, place: usize, entry: &T) {
        if let Some(own) = self.get_mut(place) {
            own.add_product(entry, &T::one());
        }
    }

    fn add_shifted(&mut self, other: &Self, shift: isize, factor: &T) {
        let own_start = shift.max(0).unsigned_abs().min(self.len());
        let other_start = shift.min(0).unsigned_abs().min(other.len());
        for (own, theirs) in self[own_start..].iter_mut().zip(&other[other_start..]) {
            own.add_product(theirs, factor);
        }
    }

    fn dot(&self, other: &Self) -> T {
        let mut sum = T::zero();
        for (own, theirs) in self.iter().zip(other) {
            sum.add_product(own, theirs);
        }
        sum
    }
}

/// The totals that are reached, a bit for each.
#[derive(Clone)]
pub struct Reached {
    words: Vec<u64>,
    width: usize,
}

impl Reached {
    /// Zero before its start and after its end.
    #[inline]
    fn word(&self, at: isize) -> u64 {
        self.words.as_slice().get(at as usize).copied().unwrap_or(0)
    }
}

impl Profile for Reached {
    type Entry = bool;

    fn work(width: usize) -> u64 {
        width.div_ceil(WORD) as u64
    }

    fn zeros(width: usize) -> Self {
        Reached {
            words: vec![0; width.div_ceil(WORD)],
            width,
        }
    }

    fn width(&self) -> usize {
        self.width
    }

    fn get(&self, place: usize) -> bool {
        self.word((place / WORD) as isize) >> (place % WORD) & 1 == 1
    }

    fn support(&self) -> impl Iterator<Item = usize> {
        let words = self.words.iter().enumerate();
        words.flat_map(|(at, &word)| ones(word).map(move |bit| at * WORD + bit))
    }

    fn add_at(&mut self, place: usize, entry: &bool) {
        if *entry && place < self.width {
            self.words[place / WORD] |= 1 << (place % WORD);
        }
    }

    fn add_shifted(&mut self, other: &Self, shift: isize, factor: &bool) {
        if !factor || self.width == 0 {
            return;
        }
        let words = shift.div_euclid(WORD as isize);
        let bits = shift.rem_euclid(WORD as isize) as u32;
        let end = (words + other.words.len() as isize + 1).min(self.words.len() as isize);
        for at in words.max(0)..end {
            let carried = other.word(at - words - 1).unbounded_shr(u64::BITS - bits);
            self.words[at as usize] |= other.word(at - words) << bits | carried;
        }

        let last = self.words.len() - 1;
        self.words[last] &= low_bits(self.width - last * WORD);
    }

    fn dot(&self, other: &Self) -> bool {
        let mut pairs = self.words.iter().zip(&other.words);
        pairs.any(|(own, theirs)| own & theirs != 0)
    }
}
