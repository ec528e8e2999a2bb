//! What has been lowered already, so that equal subexpressions share their literals and integers.

use rustc_hash::FxHashMap;

use super::cases::Cases;
use super::sum::Sum;
use crate::engine::{Int, Lit};
use crate::model::Expr;

/// A number, and the literals under which it has a value.
#[derive(Clone)]
pub(super) struct Number {
    pub sum: Sum,
    pub defined: Vec<Lit>,
}

/// The same for an `if` or an `element` of few values.
#[derive(Clone)]
pub(super) struct Selection {
    pub cases: Cases,
    pub defined: Vec<Lit>,
}

#[derive(Clone, Default)]
pub struct Memo {
    pub selectors: FxHashMap<Expr, Lit>,
    pub(super) conjunctions: FxHashMap<Vec<Lit>, Lit>,
    pub(super) truths: FxHashMap<Expr, Lit>,
    pub(super) numbers: FxHashMap<Expr, Number>,
    pub(super) selections: FxHashMap<Expr, Selection>,
    pub(super) int_of_cases: FxHashMap<Cases, Int>,
    pub(super) int_of_sum: FxHashMap<Sum, Int>,
    pub(super) cases_of_int: FxHashMap<Int, Cases>,
    /// Tuples tried so far to turn small rules into tables.
    pub(super) tabulated: u64,
}
