//! A number in the direct encoding: a literal for each of its values.

use crate::engine::Lit;

/// The literal which says that the number has this value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Case {
    pub value: i64,
    pub lit: Lit,
}

impl Case {
    pub fn new(value: i64, lit: Lit) -> Case {
        Case { value, lit }
    }
}

/// By rising value. Exactly one literal is true.
pub type Cases = Vec<Case>;

/// False if the number never has that value.
pub fn lit_of(cases: &[Case], value: i64) -> Lit {
    match cases.binary_search_by_key(&value, |case| case.value) {
        Ok(at) => cases[at].lit,
        Err(_) => Lit::FALSE,
    }
}
