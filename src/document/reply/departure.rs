//! A variable that differs from the start, and on what ground.

use crate::configurator::Decision;
use crate::model::VarId;

#[derive(Clone, Debug)]
pub struct Departure {
    pub var: VarId,
    pub from: i64,
    pub to: i64,
    pub ground: Ground,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ground {
    /// A decision sets it.
    Yours,
    /// They rule the starting value out, or without any one of them the proposal would be otherwise.
    Decisions(Vec<Decision>),
    /// The starting configuration does not hold under the model.
    Rules,
    /// The proposal has been switched from the nearest to another.
    Favour,
    /// No one decision accounts for it, or there were too many to try.
    Untraced,
}
