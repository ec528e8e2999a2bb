//! The rows under the header, with each distinct cell of a column stored once.

use super::header::Header;
use super::records::Records;
use super::rows::{Place, Row};
use crate::base::error::fault;
use crate::base::limits::{TABLE_CELLS, VALUES, VARIABLES};
use crate::base::{Fault, Symbols};

pub struct Column {
    pub name: String,
    /// Distinct and trimmed, in the order in which they first appear.
    pub values: Symbols,
}

impl Column {
    pub fn has_values(&self) -> bool {
        self.values.iter().any(|value| !value.is_empty())
    }
}

/// A row as it stands in the file.
#[derive(Clone, Copy)]
pub struct Line {
    pub place: Place,
    /// The number of cells as written.
    pub width: u32,
    /// The number of cells up to the last that is not empty.
    pub extent: u32,
}

pub struct Grid {
    /// At least one.
    pub columns: Vec<Column>,
    /// Row after row, each cell as its place in its column's values.
    pub cells: Vec<u32>,
    pub lines: Vec<Line>,
}

impl Grid {
    /// A short row is filled with empty cells, and a long one is cut. Its line tells which it was.
    pub fn read(records: &Records, header: &Header) -> Result<Grid, Fault> {
        if header.names.len() > VARIABLES {
            fault!(
                header.place.offset,
                "the model passes the limit of {VARIABLES} variables"
            );
        }

        let mut values = vec![Symbols::default(); header.names.len()];
        let mut cells = Vec::new();
        let mut lines = Vec::new();

        let mut rows = records.rows();
        let mut row = Row::default();
        for _ in 0..header.depth {
            rows.advance(&mut row);
        }
        while rows.advance(&mut row) {
            let mut value_count = 0;
            for (column, values) in values.iter_mut().enumerate() {
                cells.push(values.intern(row.cell(column)) as u32);
                value_count += values.len();
            }

            if cells.len() > TABLE_CELLS || value_count > VALUES {
                fault!(
                    row.place.offset,
                    "the table passes the limit of {TABLE_CELLS} cells or {VALUES} values"
                );
            }
            lines.push(Line {
                place: row.place,
                width: row.width() as u32,
                extent: row.extent() as u32,
            });
        }

        let named = header.names.iter().cloned().zip(values);
        let columns = named.map(|(name, values)| Column { name, values });
        Ok(Grid {
            columns: columns.collect(),
            cells,
            lines,
        })
    }

    pub fn row(&self, row: usize) -> &[u32] {
        let width = self.columns.len();
        &self.cells[row * width..(row + 1) * width]
    }

    pub fn texts(&self, row: usize) -> impl Iterator<Item = &str> {
        let cells = self.row(row).iter().zip(&self.columns);
        cells.map(|(&cell, column)| &column.values[cell as usize])
    }

    /// The row's cells that are not empty, each after its column.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, &str)> {
        let cells = self.texts(row).enumerate();
        cells.filter(|(_, text)| !text.is_empty())
    }

    /// Where a value of a column first stands.
    pub fn place_of(&self, column: usize, value: usize) -> Place {
        let mut cells = self.cells.iter().skip(column).step_by(self.columns.len());
        match cells.position(|&cell| cell as usize == value) {
            Some(row) => self.lines[row].place,
            None => Place::default(),
        }
    }

    /// Drops the rows that `keep` does not mark, and the values that only they have.
    pub fn retain_rows(&mut self, keep: &[bool]) {
        const UNSEEN: u32 = u32::MAX;
        if keep.iter().all(|&is_kept| is_kept) {
            return;
        }

        let mut old_values = Vec::new();
        let mut new_indices = Vec::new();
        for column in &mut self.columns {
            new_indices.push(vec![UNSEEN; column.values.len()]);
            old_values.push(std::mem::take(&mut column.values));
        }

        let width = self.columns.len();
        let mut kept = 0;
        for row in (0..keep.len()).filter(|&row| keep[row]) {
            for (column, Column { values, .. }) in self.columns.iter_mut().enumerate() {
                let old_index = self.cells[row * width + column] as usize;
                let new_index = &mut new_indices[column][old_index];
                if *new_index == UNSEEN {
                    *new_index = values.intern(&old_values[column][old_index]) as u32;
                }
                self.cells[kept * width + column] = *new_index;
            }
            self.lines[kept] = self.lines[row];
            kept += 1;
        }

        self.cells.truncate(kept * width);
        self.lines.truncate(kept);
    }

    /// Drops the columns that have no name. At least one must have a name.
    pub fn retain_named_columns(&mut self) {
        let is_named = |column: &Column| !column.name.is_empty();
        if self.columns.iter().all(is_named) {
            return;
        }

        let mut kept = 0;
        for position in 0..self.cells.len() {
            if is_named(&self.columns[position % self.columns.len()]) {
                self.cells[kept] = self.cells[position];
                kept += 1;
            }
        }
        self.cells.truncate(kept);
        self.columns.retain(is_named);
    }
}
