//! The two sides of a ranged variable.
//!
//! An upper bound of `x` is kept as a lower bound of `-x`, as in the solver, so that one piece of
//! code serves both sides.

use std::ops::Neg;

use crate::base::{IdRange, id_type};
use crate::model::{Model, VarId};

id_type! {
    /// A ranged variable, or its negation. The two are neighbours, in the order of `Model::ranged`.
    pub struct Side;
}

impl Side {
    /// Those of all ranged variables.
    pub fn all(model: &Model) -> IdRange<Side> {
        IdRange::first(2 * model.ranged().len())
    }

    /// The two of a ranged variable, and none of a listed one.
    pub fn of(model: &Model, var: VarId) -> IdRange<Side> {
        match model.ranged().binary_search(&var) {
            Ok(place) => IdRange::of_indices(2 * place..2 * place + 2),
            Err(_) => IdRange::first(0),
        }
    }

    pub fn var(self, model: &Model) -> VarId {
        model.ranged()[self.index() / 2]
    }

    pub fn opposite(self) -> Side {
        Side(self.0 ^ 1)
    }

    fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    /// Turns a value of the variable, or the solver's integer for it, into that of this side.
    pub fn signed<T: Neg<Output = T>>(self, value: T) -> T {
        if self.is_negated() { -value } else { value }
    }

    /// The lower bound that it was declared with.
    pub fn declared_bound(self, model: &Model) -> i64 {
        let (low, high) = model.domain(self.var(model)).bounds();
        if self.is_negated() { -high } else { low }
    }
}
