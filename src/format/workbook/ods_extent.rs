//! Measures an OpenDocument spreadsheet before calamine reads it, since that spells out every
//! repeated cell of every sheet at once.

use std::io::{BufReader, Read};

use quick_xml::events::{BytesStart, Event};

use super::ods::{attribute, count};
use super::worksheet::damaged;
use crate::base::limits::{DECLARED_CELLS, TEXT_BYTES};

/// All counts saturate.
#[derive(Default)]
struct Extent {
    /// In the sheets before this one.
    earlier_cells: u64,
    /// Of this sheet, up to its last cell with a value.
    height: u64,
    width: u64,
    /// Up to the end of the current row and cell.
    row: u64,
    column: u64,
    row_repeats: u64,
    /// How many cells the current one stands for.
    copies: u64,
    text_bytes: u64,
}

impl Extent {
    fn cells(&self) -> u64 {
        let in_sheet = self.height.saturating_mul(self.width);
        self.earlier_cells.saturating_add(in_sheet)
    }

    fn add_text(&mut self, bytes: usize) {
        let in_all = self.copies.saturating_mul(bytes as u64);
        self.text_bytes = self.text_bytes.saturating_add(in_all);
    }

    fn start(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "table:table" => {
                self.earlier_cells = self.cells();
                (self.height, self.width, self.row) = (0, 0, 0);
            }
            "table:table-row" => {
                self.row_repeats = count(tag, "table:number-rows-repeated").into();
                self.row = self.row.saturating_add(self.row_repeats);
                self.column = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => self.start_cell(tag),
            "text:s" => self.add_text(count(tag, "text:c") as usize),
            _ => {}
        }
    }

    fn start_cell(&mut self, tag: &BytesStart) {
        let repeats = u64::from(count(tag, "table:number-columns-repeated"));
        self.column = self.column.saturating_add(repeats);
        self.copies = self.row_repeats.saturating_mul(repeats);

        let mut names = tag.attributes().flatten().map(|own| own.key);
        if names
            .any(|name| name.as_ref().starts_with("office:") || name.as_ref() == "table:formula")
        {
            self.height = self.row;
            self.width = self.width.max(self.column);
        }
        for name in ["office:string-value", "table:formula"] {
            self.add_text(attribute(tag, name).map_or(0, |text| text.len()));
        }
    }
}

/// `content` is the workbook's `content.xml`.
pub fn check(content: impl Read) -> Result<(), String> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    let mut extent = Extent::default();
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => extent.start(&tag),
            Event::Text(text) => extent.add_text(text.xml10_content().trim().len()),
            Event::Eof => return Ok(()),
            _ => {}
        }
        if extent.cells() > DECLARED_CELLS as u64 || extent.text_bytes > TEXT_BYTES as u64 {
            return Err(format!(
                "the workbook passes the limit of {DECLARED_CELLS} cells or {} MiB; save the sheet as CSV",
                TEXT_BYTES >> 20
            ));
        }
    }
}
