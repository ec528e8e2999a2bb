//! The rows under the header, with each distinct cell of a column stored once.

use rustc_hash::FxHashMap;

use super::header::Header;
use super::records::{Place, Records, Row};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::{TABLE_CELLS, VALUES, VARIABLES};

pub struct Column {
    pub name: String,
    /// Distinct and trimmed, in the order in which they first appear.
    pub values: Vec<String>,
}

#[derive(Clone, Copy)]
pub struct Line {
    pub place: Place,
    /// The number of cells as written, and the number up to the last that is not empty.
    pub width: u32,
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
        let mut known = vec![FxHashMap::<String, u32>::default(); header.names.len()];
        let (mut cells, mut lines, mut values) = (Vec::new(), Vec::new(), 0);
        let mut rows = records.rows();
        rows.nth(header.depth - 1);
        let mut row = Row::default();
        while rows.advance(&mut row) {
            for (column, known) in known.iter_mut().enumerate() {
                let cell = row.cell(column);
                cells.push(known.get(cell).copied().unwrap_or_else(|| {
                    let index = known.len() as u32;
                    known.insert(cell.into(), index);
                    values += 1;
                    index
                }));
            }
            if cells.len() > TABLE_CELLS || values > VALUES {
                fault!(
                    row.place.offset,
                    "the table passes the limit of {TABLE_CELLS} cells or {VALUES} values"
                );
            }
            let extent = (0..row.width())
                .rfind(|&column| !row.cell(column).is_empty())
                .map_or(0, |last| last + 1);
            lines.push(Line {
                place: row.place,
                width: row.width() as u32,
                extent: extent as u32,
            });
        }
        let column = |(name, known): (&String, FxHashMap<String, u32>)| {
            let mut values = vec![String::new(); known.len()];
            for (value, index) in known {
                values[index as usize] = value;
            }
            Column {
                name: name.clone(),
                values,
            }
        };
        Ok(Grid {
            columns: header.names.iter().zip(known).map(column).collect(),
            cells,
            lines,
        })
    }

    pub fn row(&self, row: usize) -> &[u32] {
        &self.cells[row * self.columns.len()..][..self.columns.len()]
    }

    pub fn texts(&self, row: usize) -> impl Iterator<Item = &str> {
        self.row(row)
            .iter()
            .zip(&self.columns)
            .map(|(&cell, column)| column.values[cell as usize].as_str())
    }

    /// Where a value of a column first stands.
    pub fn place_of(&self, column: usize, value: usize) -> Place {
        let mut cells = self.cells.iter().skip(column).step_by(self.columns.len());
        cells
            .position(|&cell| cell as usize == value)
            .map_or_else(Place::default, |row| self.lines[row].place)
    }

    /// Drops the rows that `keep` does not mark, and the values that only they have.
    pub fn retain_rows(&mut self, keep: &[bool]) {
        const UNSEEN: u32 = u32::MAX;
        if keep.iter().all(|&kept| kept) {
            return;
        }
        let width = self.columns.len();
        let mut old: Vec<_> = self
            .columns
            .iter_mut()
            .map(|column| std::mem::take(&mut column.values))
            .collect();
        let mut moved: Vec<_> = old
            .iter()
            .map(|values| vec![UNSEEN; values.len()])
            .collect();
        let mut kept = 0;
        for row in (0..keep.len()).filter(|&row| keep[row]) {
            for (at, column) in self.columns.iter_mut().enumerate() {
                let cell = self.cells[row * width + at] as usize;
                if moved[at][cell] == UNSEEN {
                    moved[at][cell] = column.values.len() as u32;
                    column.values.push(std::mem::take(&mut old[at][cell]));
                }
                self.cells[kept * width + at] = moved[at][cell];
            }
            self.lines[kept] = self.lines[row];
            kept += 1;
        }
        self.cells.truncate(kept * width);
        self.lines.truncate(kept);
    }

    /// Drops the columns that `keep` does not mark, which must leave one.
    pub fn retain_columns(&mut self, keep: &[bool]) {
        if keep.iter().all(|&kept| kept) {
            return;
        }
        let mut marks = keep.iter().cycle();
        self.cells.retain(|_| marks.next() == Some(&true));
        let mut marks = keep.iter();
        self.columns.retain(|_| marks.next() == Some(&true));
    }
}
