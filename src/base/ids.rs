//! The ids of a model's variables, values and rules. An id means something only in its own model.
//!
//! They stand below `model`, which re-exports them, because a report of progress names them too.

use super::bits::Bits;
use super::index::{IdVec, id_type};

id_type! {
    /// A variable's place in its model.
    pub struct VarId;
}

id_type! {
    /// A listed value's place among those of all variables. A variable's values are consecutive.
    pub struct ValueId;
}

id_type! {
    /// A rule's place in its model.
    pub struct RuleId;
}

pub type PerVar<T> = IdVec<VarId, T>;
pub type PerValue<T> = IdVec<ValueId, T>;
pub type PerRule<T> = IdVec<RuleId, T>;

pub type ValueSet = Bits<ValueId>;

/// A value for every variable, which satisfies the rules that it was found under.
pub type Solution = PerVar<i64>;
