//! The order in which products are listed.

use crate::model::VarId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SortDirection {
    Ascending,
    Descending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    pub var: VarId,
    pub direction: SortDirection,
}
