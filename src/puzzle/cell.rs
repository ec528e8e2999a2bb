//! The id of a puzzle's cell. Cells are numbered row by row, and so are the variables of its model.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::base::{Bits, IdSlice, IdVec, id_type};
use crate::model::VarId;

id_type! {
    /// A cell's place in reading order. Only its puzzle knows its row and column.
    pub struct Cell;
}

pub type PerCell<T> = IdVec<Cell, T>;
pub type CellSlice<T> = IdSlice<Cell, T>;
pub type CellSet = Bits<Cell>;

impl Cell {
    /// The cell that a variable of a puzzle's model stands for.
    #[inline]
    pub const fn of(var: VarId) -> Cell {
        Cell::new(var.index())
    }

    /// The variable that stands for it in its puzzle's model.
    #[inline]
    pub const fn var(self) -> VarId {
        VarId::new(self.index())
    }
}

/// Saved work holds a cell as its plain number.
impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Cell {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Cell, D::Error> {
        u32::deserialize(deserializer).map(Cell)
    }
}
