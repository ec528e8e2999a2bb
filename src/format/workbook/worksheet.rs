//! The cells of one sheet as text, whichever kind of workbook they come from.

use calamine::{Data, Dimensions};
use rustc_hash::FxHashSet;

use super::cell::{NumberFormat, text_of};
use crate::base::limits::{DECLARED_CELLS, TABLE_CELLS, TEXT_BYTES};
use crate::base::text::counted;

/// The size of a sheet in both Excel and LibreOffice.
const ROWS: usize = 1 << 20;
const COLUMNS: usize = 1 << 14;

#[derive(Default)]
pub struct Worksheet {
    /// Each up to its last cell that is not empty.
    rows: Vec<Vec<Box<str>>>,
    /// What counts toward the limits so far.
    cell_count: usize,
    byte_count: usize,
    pub merged: Vec<Dimensions>,
    pub notices: Vec<String>,
    /// The numbers with three decimal places, which as mere text might be taken for thousands.
    pub exact: FxHashSet<String>,
}

pub fn damaged(error: impl std::fmt::Display) -> String {
    format!("the workbook cannot be read: {error}")
}

fn too_large() -> String {
    format!(
        "the sheet passes the limit of {TABLE_CELLS} cells or {} MiB",
        TEXT_BYTES >> 20
    )
}

impl Worksheet {
    pub fn put(
        &mut self,
        row: u32,
        column: u32,
        data: &Data,
        format: NumberFormat,
    ) -> Result<(), String> {
        let text = text_of(data, format);
        if matches!(data, Data::Int(_) | Data::Float(_))
            && let Some((_, places)) = text.trim_end_matches('%').split_once('.')
            && places.len() == 3
        {
            self.exact.insert(text.clone());
        }
        self.set(row as usize, column as usize, text.into())
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Whether it has several rows of several cells.
    pub fn holds_table(&self) -> bool {
        let filled = |cells: &[Box<str>]| cells.iter().filter(|cell| !cell.is_empty()).count();
        self.rows.iter().filter(|cells| filled(cells) > 1).count() > 1
    }

    /// Every row gets the same number of cells.
    pub fn write_csv(&mut self) -> Result<String, String> {
        self.spread_merged_cells()?;

        let width = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let columns = self.margin()..width;
        if columns.len() * self.rows.len() > TABLE_CELLS {
            return Err(too_large());
        }

        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in 0..self.rows.len() {
            let cells = columns.clone().map(|column| self.cell(row, column));
            writer
                .write_record(cells)
                .map_err(|error| error.to_string())?;
        }
        let bytes = writer.into_inner().map_err(|error| error.to_string())?;
        String::from_utf8(bytes).map_err(|error| error.to_string())
    }

    fn cell(&self, row: usize, column: usize) -> &str {
        let cell = self.rows.get(row).and_then(|cells| cells.get(column));
        cell.map_or("", |text| text)
    }

    fn set(&mut self, row: usize, column: usize, text: Box<str>) -> Result<(), String> {
        if text.is_empty() {
            return Ok(());
        }
        if row >= ROWS || column >= COLUMNS {
            return Err(format!(
                "a cell lies outside the {ROWS} rows and {COLUMNS} columns of a sheet"
            ));
        }

        if row >= self.rows.len() {
            self.rows.resize_with(row + 1, Vec::new);
        }
        let cells = &mut self.rows[row];
        let new_cells = (column + 1).saturating_sub(cells.len());

        self.cell_count += new_cells;
        self.byte_count += text.len();
        if self.cell_count > TABLE_CELLS || self.byte_count > TEXT_BYTES {
            return Err(too_large());
        }

        cells.resize_with(cells.len() + new_cells, Box::default);
        cells[column] = text;
        Ok(())
    }

    /// The first column that has anything in it.
    fn margin(&self) -> usize {
        let first_filled = |cells: &Vec<Box<str>>| cells.iter().position(|cell| !cell.is_empty());
        self.rows.iter().filter_map(first_filled).min().unwrap_or(0)
    }

    /// A merged cell holds for each row and column that it covers. One that starts at the margin is
    /// a title, a section or a total's label if it runs across, so it spreads only downward.
    fn spread_merged_cells(&mut self) -> Result<(), String> {
        let margin = self.margin();
        let last_row = self.rows.len().saturating_sub(1);
        let as_indices = |(row, column): (u32, u32)| (row as usize, column as usize);

        let (mut spread, mut covered) = (0, 0);
        for area in std::mem::take(&mut self.merged) {
            let (top, left) = as_indices(area.start);
            let (bottom, right) = as_indices(area.end);
            let bottom = bottom.min(last_row);
            let right = if left == margin { left } else { right };

            let text: Box<str> = self.cell(top, left).into();
            if text.is_empty() || bottom == top && right == left {
                continue;
            }
            covered += (top..=bottom).count() * (left..=right).count();
            if covered > DECLARED_CELLS {
                return Err(format!(
                    "the merged cells pass the limit of {DECLARED_CELLS}; unmerge them, or save the sheet as CSV"
                ));
            }
            for row in top..=bottom {
                for column in left..=right {
                    self.set(row, column, text.clone())?;
                }
            }
            spread += 1;
        }

        if spread > 0 {
            let cells = counted(spread, "merged cell");
            self.notices.push(format!(
                "The sheet has {cells}, whose value holds for each row and column that is covered."
            ));
        }
        Ok(())
    }
}
