//! A constraint that is given by listing its tuples.

use std::slice::ChunksExact;

/// The cell that matches every value.
pub const ANY: i64 = i64::MIN;

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Table {
    /// At least 1.
    pub arity: usize,
    /// Row after row.
    pub cells: Vec<i64>,
    /// Whether the rows are the allowed combinations or the forbidden ones.
    pub supports: bool,
}

impl Table {
    pub fn rows(&self) -> ChunksExact<'_, i64> {
        self.cells.chunks_exact(self.arity)
    }

    pub fn allows(&self, values: &[i64]) -> bool {
        let matches = |row: &[i64]| {
            let mut columns = row.iter().zip(values);
            columns.all(|(&cell, &value)| cell == ANY || cell == value)
        };
        self.rows().any(matches) == self.supports
    }
}
