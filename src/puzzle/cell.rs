//! The id of a puzzle's cell. Cells are numbered row by row, and so are the variables of its model.

use crate::base::{Bits, IdSlice, IdVec, id_type};
use crate::model::{Solution, VarId};

id_type! {
    /// A cell's place in reading order. Only its puzzle knows its row and column.
    pub struct Cell;
}

pub type PerCell<T> = IdVec<Cell, T>;
pub type CellSlice<T> = IdSlice<Cell, T>;
pub type CellSet = Bits<Cell>;

impl Cell {
    pub const TOP_LEFT: Cell = Cell::new(0);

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

/// A digit in a cell: given, placed, or tried as a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clue {
    pub cell: Cell,
    pub digit: i64,
}

impl Clue {
    /// The digit that a solution has in this cell.
    pub fn in_solution(solution: &Solution, cell: Cell) -> Clue {
        Clue {
            cell,
            digit: solution[cell.var()],
        }
    }
}
