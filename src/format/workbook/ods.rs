//! A sheet of an OpenDocument spreadsheet. calamine gives its values; merged cells and the look of
//! numbers are taken from the XML, since it passes over them.

use std::io::{BufReader, Read, Seek};

use calamine::{Dimensions, Ods, Reader};
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::page::{Look, Page, damaged};
use crate::base::limits::TABLE_CELLS;

#[derive(Default)]
struct Layout {
    merged: Vec<Dimensions>,
    looks: Vec<(Dimensions, Look)>,
}

pub fn page<S: Read + Seek>(
    book: &mut Ods<S>,
    content: impl Read,
    name: &str,
) -> Result<Page, String> {
    let range = book.worksheet_range(name).map_err(damaged)?;
    let layout = layout(content, name).map_err(damaged)?;
    let areas = layout
        .looks
        .iter()
        .flat_map(|&(Dimensions { start, end }, look)| {
            (start.0..=end.0)
                .flat_map(move |row| (start.1..=end.1).map(move |column| ((row, column), look)))
        });
    let looks: FxHashMap<_, _> = areas.take(TABLE_CELLS).collect();
    let (top, left) = range.start().unwrap_or_default();
    let mut page = Page::default();
    for (row, column, data) in range.used_cells() {
        let place = (top + row as u32, left + column as u32);
        page.put(place, data, looks.get(&place).copied().unwrap_or_default())?;
    }
    page.merged = layout.merged;
    Ok(page)
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let raw = tag.try_get_attribute(name).ok()??.value;
    Some(quick_xml::escape::unescape(&raw).ok()?.into_owned())
}

/// A number of rows or columns, which is 1 unless the tag says more.
fn count(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name)
        .and_then(|text| text.parse().ok())
        .unwrap_or(1)
        .max(1)
}

fn area(start: (u32, u32), rows: u32, columns: u32) -> Dimensions {
    Dimensions::new(
        start,
        (
            start.0.saturating_add(rows - 1),
            start.1.saturating_add(columns - 1),
        ),
    )
}

fn layout(content: impl Read, name: &str) -> Result<Layout, quick_xml::Error> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let mut layout = Layout::default();
    let mut buffer = Vec::new();
    let mut is_inside = false;
    let (mut row, mut column, mut repeated_rows) = (0u32, 0u32, 1);
    // The cells of the number whose shown text comes next.
    let mut number = None;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer)? {
            Event::Start(tag) => match tag.name().as_ref() {
                "table:table" => is_inside = attribute(&tag, "table:name").as_deref() == Some(name),
                "table:table-row" if is_inside => {
                    (column, repeated_rows) = (0, count(&tag, "table:number-rows-repeated"));
                }
                "table:table-cell" | "table:covered-table-cell" if is_inside => {
                    let spans = (
                        count(&tag, "table:number-rows-spanned"),
                        count(&tag, "table:number-columns-spanned"),
                    );
                    if spans != (1, 1) {
                        layout.merged.push(area((row, column), spans.0, spans.1));
                    }
                    let repeated = count(&tag, "table:number-columns-repeated");
                    let cells = area((row, column), repeated_rows, repeated);
                    let kind = attribute(&tag, "office:value-type").unwrap_or_default();
                    layout
                        .looks
                        .extend((kind == "percentage").then_some((cells, Look::Percent)));
                    number = (kind == "float").then_some(cells);
                    column = column.saturating_add(repeated);
                }
                _ => {}
            },
            Event::Text(text) if !text.xml10_content().trim().is_empty() => {
                let shown = text.xml10_content();
                let is_padded = (2..=32).contains(&shown.len())
                    && shown.starts_with('0')
                    && shown.bytes().all(|byte| byte.is_ascii_digit());
                layout.looks.extend(
                    number
                        .take()
                        .filter(|_| is_padded)
                        .map(|cells| (cells, Look::Padded(shown.len()))),
                );
            }
            Event::End(tag) if is_inside => match tag.name().as_ref() {
                "table:table-row" => row = row.saturating_add(repeated_rows),
                "table:table" => return Ok(layout),
                _ => {}
            },
            Event::Eof => return Ok(layout),
            _ => {}
        }
    }
}
