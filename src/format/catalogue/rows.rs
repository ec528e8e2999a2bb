//! Splits text at a given delimiter into rows of trimmed cells, with the csv crate.

use std::borrow::Cow;

use crate::base::Fault;
use crate::base::error::fault;

/// The delimiter and the header are judged on this many rows.
pub const SAMPLE_ROWS: usize = 100;

/// Where a row starts.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub offset: usize,
    pub line: usize,
    /// Whether an empty row stands just above.
    pub after_gap: bool,
}

impl Place {
    /// The line that starts here, trimmed.
    pub fn line_in(self, text: &str) -> &str {
        let rest = text.get(self.offset..).unwrap_or("");
        rest.lines().next().unwrap_or("").trim()
    }
}

#[derive(Clone, Default)]
pub struct Row {
    pub place: Place,
    record: csv::StringRecord,
}

impl Row {
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.record.iter().map(str::trim)
    }

    /// Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.record.get(column).map_or("", str::trim)
    }

    /// The number of cells as written.
    pub fn width(&self) -> usize {
        self.record.len()
    }

    /// The number of cells up to the last that is not empty.
    pub fn extent(&self) -> usize {
        let last = (0..self.width()).rfind(|&column| !self.cell(column).is_empty());
        last.map_or(0, |last| last + 1)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The first cell that is not empty.
    pub fn lead(&self) -> &str {
        self.filled().next().unwrap_or("")
    }
}

/// The rows that have anything in them.
pub struct Rows<'a> {
    text: &'a str,
    reader: csv::Reader<&'a [u8]>,
}

impl<'a> Rows<'a> {
    /// The text should have passed [`tidy_quotes`].
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        Rows { text, reader }
    }

    /// Reads the next row into the memory of the last one. False at the end.
    pub fn advance(&mut self, row: &mut Row) -> bool {
        let mut after_empty_cells = false;
        loop {
            let offset = self.reader.position().byte() as usize;
            let line = self.reader.position().line() as usize;
            if !self.reader.read_record(&mut row.record).unwrap_or(false) {
                return false;
            }
            if row.lead().is_empty() {
                after_empty_cells = true;
                continue;
            }

            // The reader has passed over any empty lines since the position that it gave.
            let rest = self.text.as_bytes()[offset..].iter();
            let empty_lines = rest.take_while(|&&byte| byte == b'\n').count();
            row.place = Place {
                offset: offset + empty_lines,
                line: line + empty_lines,
                after_gap: after_empty_cells || empty_lines > 0,
            };
            return true;
        }
    }
}

impl Iterator for Rows<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        let mut row = Row::default();
        self.advance(&mut row).then_some(row)
    }
}

/// Moves each opening quote before the spaces of its cell, and refuses one that is never closed.
/// The csv crate takes a quote only at the very start of a cell, and reads an unclosed one to the
/// end.
pub fn tidy_quotes(text: &str, delimiter: u8) -> Result<Cow<'_, str>, Fault> {
    if !text.contains('"') {
        return Ok(text.into());
    }

    let mut bytes = text.as_bytes().to_vec();
    let mut cell_start = 0;
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        if byte == delimiter || byte == b'\n' {
            cell_start = at + 1;
        } else if byte == b'"' && bytes[cell_start..at].iter().rev().all(|&own| own == b' ') {
            bytes.swap(cell_start, at);
            at = closing_quote(&bytes, at)?;
        }
        at += 1;
    }

    // Only ASCII bytes have changed places.
    Ok(String::from_utf8(bytes).map_or(text.into(), Cow::Owned))
}

/// Two quotes in a row stand for one, and close nothing.
fn closing_quote(bytes: &[u8], opening: usize) -> Result<usize, Fault> {
    let mut start = opening + 1;
    loop {
        let Some(distance) = bytes[start..].iter().position(|&byte| byte == b'"') else {
            fault!(opening, "this quote is never closed");
        };
        let quote = start + distance;
        if bytes.get(quote + 1) != Some(&b'"') {
            return Ok(quote);
        }
        start = quote + 2;
    }
}
