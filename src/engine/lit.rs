//! The solver's Boolean variables and their literals, numbered as in MiniSat: variable `v` has the
//! literals `2v` and, negated, `2v + 1`.

use std::ops::Not;

use crate::base::{IdVec, id_type};

id_type! {
    /// A Boolean variable of one solver. A model's variable is made of several.
    pub struct BoolVar;
}

id_type! {
    /// A Boolean variable or its negation.
    pub struct Lit;
}

pub type PerBoolVar<T> = IdVec<BoolVar, T>;
pub type PerLit<T> = IdVec<Lit, T>;

impl BoolVar {
    #[inline]
    pub fn positive(self) -> Lit {
        Lit::new(2 * self.index())
    }
}

impl Lit {
    /// Variable 0 is true in every solver.
    pub const TRUE: Lit = Lit(0);
    pub const FALSE: Lit = Lit(1);

    #[inline]
    pub(super) fn var(self) -> BoolVar {
        BoolVar(self.0 / 2)
    }

    #[inline]
    pub(super) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// The literal which says that this one has the truth value `wanted`: itself, or its negation.
    #[inline]
    pub fn is(self, wanted: bool) -> Lit {
        Lit(self.0 ^ u32::from(!wanted))
    }
}

impl Not for Lit {
    type Output = Lit;

    #[inline]
    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}
