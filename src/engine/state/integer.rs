//! Integers in the order encoding: a literal for each bound `x >= value`.
//!
//! An integer of few values has all its literals from the start. A *lazy* one gets each when it is
//! first needed (Feydy and Stuckey, "Lazy clause generation reengineered", 2009).

use std::ops::Neg;

use crate::base::id_type;
use crate::engine::lit::Lit;

id_type! {
    /// An integer variable of one solver.
    pub struct IntVar;
}

id_type! {
    /// An integer variable or its negation, numbered as literals are. An upper bound of `x` is a
    /// lower bound of `-x`, so the solver knows only lower bounds.
    pub struct Int;
}

impl IntVar {
    #[inline]
    pub fn positive(self) -> Int {
        Int::new(2 * self.index())
    }
}

impl Int {
    #[inline]
    pub(in crate::engine) fn var(self) -> IntVar {
        IntVar(self.0 / 2)
    }

    #[inline]
    pub(in crate::engine) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Neg for Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        Int(self.0 ^ 1)
    }
}

/// `int >= value`, which is what a literal of the order encoding means.
#[derive(Clone, Copy)]
pub struct Bound {
    pub int: Int,
    pub value: i64,
}

/// A lower bound of some integer, and the literal that states it.
#[derive(Clone, Copy)]
pub struct BoundLit {
    pub value: i64,
    pub lit: Lit,
}

/// The literals of one integer variable.
#[derive(Clone)]
pub struct OrderEncoding {
    /// By rising value, from the minimum (always true) to one past the maximum (always false).
    pub bounds: Vec<BoundLit>,
    pub is_lazy: bool,
}

impl OrderEncoding {
    /// The least value that it was declared with.
    pub fn min(&self) -> i64 {
        self.bounds[0].value
    }

    /// The greatest value that it was declared with.
    pub fn max(&self) -> i64 {
        self.bounds[self.bounds.len() - 1].value - 1
    }

    /// The place of the first bound that is at least `value`.
    #[inline]
    pub fn first_from(&self, value: i64) -> usize {
        self.bounds.partition_point(|bound| bound.value < value)
    }

    /// The place of the first bound that is above `value`.
    #[inline]
    pub fn first_above(&self, value: i64) -> usize {
        self.bounds.partition_point(|bound| bound.value <= value)
    }
}
