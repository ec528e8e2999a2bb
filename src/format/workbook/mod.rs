//! Turns one sheet of an `.xlsx` or `.ods` workbook into comma-separated text, a line for each row.

mod ods;
mod page;
#[cfg(test)]
mod tests;
mod xlsx;

use std::io::{Cursor, Read, Seek};

use calamine::{Ods, Reader, SheetType, SheetVisible, Xlsx};
use rustc_hash::FxHashSet;

use crate::base::limits::TEXT_BYTES;
use crate::base::text::{first_few, quoted};
use page::{Page, damaged};

/// A sheet's XML is several times as long as its text.
const UNPACKED_BYTES: u64 = 8 * TEXT_BYTES as u64;
const PREFACES: [&str; 8] = [
    "readme",
    "read me",
    "about",
    "info",
    "notes",
    "cover",
    "instructions",
    "contents",
];

/// What the text of a sheet does not tell.
#[derive(Clone, Debug, Default)]
pub struct Workbook {
    pub notices: Vec<String>,
    /// The cells such as `1.299` that are stored as numbers, so that their point is a decimal one.
    pub exact: FxHashSet<String>,
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The sheet of that name, or else the first that holds a table.
pub fn read(bytes: &[u8], wanted: Option<&str>) -> Result<(String, Workbook), String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let has = |name: &str| archive.index_for_name(name).is_some();
    let (is_xlsx, is_ods) = (has("xl/workbook.xml"), has("content.xml"));
    if !is_xlsx && !is_ods {
        return Err("this zip archive is not an .xlsx or .ods workbook: unpack it, or save it as one of those".into());
    }
    let mut room = UNPACKED_BYTES;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size =
            std::io::copy(&mut part.take(room + 1), &mut std::io::sink()).map_err(damaged)?;
        let too_large = || {
            format!(
                "the workbook passes the limit of {} MiB, unpacked",
                UNPACKED_BYTES >> 20
            )
        };
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    if is_xlsx {
        choose(
            Xlsx::new(Cursor::new(bytes)).map_err(damaged)?,
            wanted,
            xlsx::page,
        )
    } else {
        let page = |book: &mut Ods<_>, name: &str| {
            ods::page(book, archive.by_name("content.xml").map_err(damaged)?, name)
        };
        choose(Ods::new(Cursor::new(bytes)).map_err(damaged)?, wanted, page)
    }
}

fn finish(mut page: Page) -> Result<(String, Workbook), String> {
    let text = page.write_csv()?;
    Ok((
        text,
        Workbook {
            notices: page.notices,
            exact: page.exact,
        },
    ))
}

fn choose<S: Read + Seek, B: Reader<S>>(
    mut book: B,
    wanted: Option<&str>,
    mut page: impl FnMut(&mut B, &str) -> Result<Page, String>,
) -> Result<(String, Workbook), String> {
    let mut sheets = book.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    if let Some(name) = wanted {
        if !sheets.iter().any(|sheet| sheet.name == name) {
            let names = first_few(sheets.iter().map(|sheet| quoted(&sheet.name)), 8);
            return Err(format!(
                "there is no sheet \"{name}\"; the workbook has {names}"
            ));
        }
        return finish(page(&mut book, name)?);
    }
    sheets.sort_by_key(|sheet| {
        (
            sheet.visible != SheetVisible::Visible,
            PREFACES.contains(&sheet.name.to_lowercase().as_str()),
        )
    });
    let mut chosen: Option<(&str, Page)> = None;
    let mut empty = FxHashSet::default();
    for sheet in &sheets {
        let page = page(&mut book, &sheet.name)?;
        if page.is_empty() {
            empty.insert(sheet.name.as_str());
        } else if page.holds_table() {
            chosen = Some((&sheet.name, page));
            break;
        } else if chosen.is_none() {
            chosen = Some((&sheet.name, page));
        }
    }
    let (name, page) = chosen.ok_or("every sheet of the workbook is empty")?;
    let (text, mut workbook) = finish(page)?;
    let others = sheets
        .iter()
        .map(|sheet| sheet.name.as_str())
        .filter(|&other| other != name && !empty.contains(other));
    let others = first_few(others.map(quoted), 8);
    if !others.is_empty() {
        let notice = format!(
            "The sheet \"{name}\" is read, and not {others}. To read another, move it to the front."
        );
        workbook.notices.insert(0, notice);
    }
    Ok((text, workbook))
}
