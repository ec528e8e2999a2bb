//! A sheet of an OpenDocument spreadsheet. calamine gives its values; merged cells and the formats
//! of numbers are taken from the XML, since it passes over them.

use std::io::{BufReader, Read, Seek};

use calamine::{Dimensions, Ods, Reader};
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::cell::{NumberFormat, PADDED_DIGITS};
use super::worksheet::{Worksheet, damaged};
use crate::base::limits::TABLE_CELLS;

/// `content` is the workbook's `content.xml`.
pub fn read<S: Read + Seek>(
    book: &mut Ods<S>,
    content: impl Read,
    name: &str,
) -> Result<Worksheet, String> {
    let range = book.worksheet_range(name).map_err(damaged)?;
    let layout = Layout::read(content, name).map_err(damaged)?;
    let formats = layout.format_by_cell();

    let mut sheet = Worksheet::default();
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, data) in range.used_cells() {
        let row = top + row as u32;
        let column = left + column as u32;
        let format = formats.get(&(row, column)).copied().unwrap_or_default();
        sheet.put(row, column, data, format)?;
    }

    sheet.merged = layout.merged;
    Ok(sheet)
}

struct FormattedArea {
    area: Dimensions,
    format: NumberFormat,
}

/// What the XML of one sheet says beside its values, and how far it has been read.
#[derive(Default)]
struct Layout {
    merged: Vec<Dimensions>,
    formats: Vec<FormattedArea>,

    row: u32,
    column: u32,
    /// How many rows the current one stands for.
    row_repeats: u32,
    /// The cells of the number whose shown text comes next.
    pending_number: Option<Dimensions>,
}

impl Layout {
    fn read(content: impl Read, sheet: &str) -> Result<Layout, quick_xml::Error> {
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
        reader.config_mut().expand_empty_elements = true;

        let mut layout = Layout {
            row_repeats: 1,
            ..Layout::default()
        };
        let mut is_in_sheet = false;
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer)? {
                Event::Start(tag) => match tag.name().as_ref() {
                    "table:table" => {
                        is_in_sheet = attribute(&tag, "table:name").as_deref() == Some(sheet);
                    }
                    "table:table-row" if is_in_sheet => layout.start_row(&tag),
                    "table:table-cell" | "table:covered-table-cell" if is_in_sheet => {
                        layout.add_cell(&tag);
                    }
                    _ => {}
                },
                Event::Text(text) => layout.add_shown_text(&text.xml10_content()),
                Event::End(tag) if is_in_sheet => match tag.name().as_ref() {
                    "table:table-row" => layout.row = layout.row.saturating_add(layout.row_repeats),
                    "table:table" => return Ok(layout),
                    _ => {}
                },
                Event::Eof => return Ok(layout),
                _ => {}
            }
        }
    }

    fn start_row(&mut self, tag: &BytesStart) {
        self.column = 0;
        self.row_repeats = count(tag, "table:number-rows-repeated");
    }

    fn add_cell(&mut self, tag: &BytesStart) {
        let spanned_rows = count(tag, "table:number-rows-spanned");
        let spanned_columns = count(tag, "table:number-columns-spanned");
        if spanned_rows > 1 || spanned_columns > 1 {
            self.merged.push(self.area(spanned_rows, spanned_columns));
        }

        let repeats = count(tag, "table:number-columns-repeated");
        let area = self.area(self.row_repeats, repeats);
        self.pending_number = None;
        match attribute(tag, "office:value-type").as_deref() {
            Some("percentage") => {
                let format = NumberFormat::Percent;
                self.formats.push(FormattedArea { area, format });
            }
            Some("float") => self.pending_number = Some(area),
            _ => {}
        }

        self.column = self.column.saturating_add(repeats);
    }

    /// A number that is shown with leading zeros is padded.
    fn add_shown_text(&mut self, shown: &str) {
        if shown.trim().is_empty() {
            return;
        }
        let Some(area) = self.pending_number.take() else {
            return;
        };

        if PADDED_DIGITS.contains(&shown.len())
            && shown.starts_with('0')
            && shown.bytes().all(|byte| byte.is_ascii_digit())
        {
            let format = NumberFormat::Padded(shown.len());
            self.formats.push(FormattedArea { area, format });
        }
    }

    /// The area of this size that starts at the current cell.
    fn area(&self, rows: u32, columns: u32) -> Dimensions {
        let bottom = self.row.saturating_add(rows - 1);
        let right = self.column.saturating_add(columns - 1);
        Dimensions::new((self.row, self.column), (bottom, right))
    }

    /// By row and column, for no more cells than a table may have.
    fn format_by_cell(&self) -> FxHashMap<(u32, u32), NumberFormat> {
        let mut formats = FxHashMap::default();
        let mut visited = 0;
        for FormattedArea { area, format } in &self.formats {
            let (top, left) = area.start;
            let (bottom, right) = area.end;
            for row in top..=bottom {
                for column in left..=right {
                    if visited == TABLE_CELLS {
                        return formats;
                    }
                    visited += 1;
                    formats.insert((row, column), *format);
                }
            }
        }
        formats
    }
}

pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let Ok(Some(attribute)) = tag.try_get_attribute(name) else {
        return None;
    };
    let value = quick_xml::escape::unescape(&attribute.value).ok()?;
    Some(value.into_owned())
}

/// A number of rows or columns, which is 1 unless the tag says more.
pub fn count(tag: &BytesStart, name: &str) -> u32 {
    let given = attribute(tag, name).and_then(|text| text.parse().ok());
    given.unwrap_or(1).max(1)
}
