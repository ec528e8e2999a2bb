//! The cells of one sheet as text, whichever kind of workbook they come from.

use calamine::{Data, Dimensions, ExcelDateTime};
use rustc_hash::FxHashSet;

use crate::base::limits::{TABLE_CELLS, TEXT_BYTES};
use crate::base::text::counted;

/// The size of a sheet in both Excel and LibreOffice.
const ROWS: usize = 1 << 20;
const COLUMNS: usize = 1 << 14;

/// The number formats that change what a reader takes the number for.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Look {
    #[default]
    Plain,
    Percent,
    /// Filled with zeros to this many digits, as a postcode is.
    Padded(usize),
}

#[derive(Default)]
pub struct Page {
    /// Each up to its last cell that is not empty.
    rows: Vec<Vec<Box<str>>>,
    /// Cells and bytes so far, for the limits.
    load: (usize, usize),
    pub merged: Vec<Dimensions>,
    pub notices: Vec<String>,
    pub exact: FxHashSet<String>,
}

fn too_large() -> String {
    format!(
        "the sheet passes the limit of {TABLE_CELLS} cells or {} MiB",
        TEXT_BYTES >> 20
    )
}

/// A spreadsheet shows at most 15 digits, which hides the noise of its arithmetic.
fn number(value: f64) -> String {
    format!("{value:.14e}").parse().unwrap_or(value).to_string()
}

fn date(stamp: &ExcelDateTime) -> String {
    if stamp.is_duration() || (0.0..1.0).contains(&stamp.as_f64()) {
        let seconds = (stamp.as_f64().abs() * 86_400.0).round() as u64;
        let sign = if stamp.as_f64() < 0.0 { "-" } else { "" };
        return format!(
            "{sign}{:02}:{:02}:{:02}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60
        );
    }
    let (year, month, day, hour, minute, second, _) = stamp.to_ymd_hms_milli();
    iso_date(&format!(
        "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}"
    ))
}

fn iso_date(stamp: &str) -> String {
    stamp.trim_end_matches("T00:00:00").replace('T', " ")
}

impl Page {
    pub fn put(
        &mut self,
        (row, column): (u32, u32),
        data: &Data,
        look: Look,
    ) -> Result<(), String> {
        let text = match (data, look) {
            (Data::Empty, _) => return Ok(()),
            (Data::Int(value), _) => {
                return self.put((row, column), &Data::Float(*value as f64), look);
            }
            (Data::Float(value), Look::Percent) => number(value * 100.0) + "%",
            (Data::Float(value), Look::Padded(digits)) if *value >= 0.0 => {
                format!("{:0>digits$}", number(*value))
            }
            (Data::Float(value), _) if value.fract() == 0.0 => value.to_string(),
            (Data::Float(value), _) => number(*value),
            (Data::Bool(truth), _) => if *truth { "TRUE" } else { "FALSE" }.into(),
            (Data::DateTime(stamp), _) => date(stamp),
            (Data::DateTimeIso(stamp), _) => iso_date(stamp),
            (Data::DurationIso(span), _) => span
                .trim_start_matches("PT")
                .trim_end_matches('S')
                .replace(['H', 'M'], ":"),
            // A row stays one line, so that a line's number is the row's.
            (other, _) => other
                .to_string()
                .replace("\r\n", " ")
                .replace(['\n', '\r', '\0'], " ")
                .trim()
                .into(),
        };
        let has_three_places = text
            .trim_end_matches('%')
            .split_once('.')
            .is_some_and(|(_, places)| places.len() == 3);
        if matches!(data, Data::Float(_)) && has_three_places {
            self.exact.insert(text.clone());
        }
        self.set(row as usize, column as usize, text.into())
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.rows
            .get(row)
            .and_then(|cells| cells.get(column))
            .map_or("", |cell| cell)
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
        self.rows
            .resize_with(self.rows.len().max(row + 1), Vec::new);
        let cells = &mut self.rows[row];
        self.load.0 += (column + 1).saturating_sub(cells.len());
        self.load.1 += text.len();
        if self.load.0 > TABLE_CELLS || self.load.1 > TEXT_BYTES {
            return Err(too_large());
        }
        cells.resize_with(cells.len().max(column + 1), Box::default);
        cells[column] = text;
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn holds_table(&self) -> bool {
        let has_several =
            |cells: &&Vec<Box<str>>| cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
        self.rows.iter().filter(has_several).count() > 1
    }

    /// The first column that has anything in it.
    fn margin(&self) -> usize {
        self.rows
            .iter()
            .filter_map(|cells| cells.iter().position(|cell| !cell.is_empty()))
            .min()
            .unwrap_or(0)
    }

    /// A merged cell holds for each row and column that it covers. One that starts at the margin is a
    /// title, a section or a total's label if it runs across, so it spreads only downward.
    fn spread_merged(&mut self) -> Result<(), String> {
        let (margin, height) = (self.margin(), self.rows.len());
        let mut spread = 0;
        for Dimensions { start, end } in std::mem::take(&mut self.merged) {
            let (top, left) = (start.0 as usize, start.1 as usize);
            let text: Box<str> = self.cell(top, left).into();
            let bottom = (end.0 as usize).min(height.saturating_sub(1));
            let right = if left == margin { left } else { end.1 as usize };
            if text.is_empty() || (bottom, right) == (top, left) {
                continue;
            }
            for row in top..=bottom {
                (left..=right).try_for_each(|column| self.set(row, column, text.clone()))?;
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

    /// Every row gets the same number of cells.
    pub fn write_csv(&mut self) -> Result<String, String> {
        self.spread_merged()?;
        let margin = self.margin();
        let width = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        if (width - margin) * self.rows.len() > TABLE_CELLS {
            return Err(too_large());
        }
        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in 0..self.rows.len() {
            let cells = (margin..width).map(|column| self.cell(row, column));
            writer
                .write_record(cells)
                .map_err(|error| error.to_string())?;
        }
        let bytes = writer.into_inner().map_err(|error| error.to_string())?;
        String::from_utf8(bytes).map_err(|error| error.to_string())
    }
}

pub fn damaged(error: impl std::fmt::Display) -> String {
    format!("the workbook cannot be read: {error}")
}
