//! Turns one sheet of an `.xlsx` or `.ods` workbook into comma-separated text, a line for each row,
//! which is then read as a catalogue. calamine parses the workbook.

mod cell;
mod ods;
mod ods_extent;
#[cfg(test)]
mod tests;
mod worksheet;
mod xlsx;

use std::io::{Cursor, Read, Seek};

use calamine::{Ods, Reader, Sheet, SheetType, SheetVisible, Xlsx};
use rustc_hash::FxHashSet;
use zip::ZipArchive;

use crate::base::limits::TEXT_BYTES;
use crate::base::text::{first_few, quoted};
use worksheet::{Worksheet, damaged};

/// A sheet's XML is several times as long as its text.
const UNPACKED_BYTES: u64 = 4 * TEXT_BYTES as u64;
/// How many sheets a message names.
const NAMED_SHEETS: usize = 8;
/// The names of sheets that tend to stand before the data.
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

/// The text of the sheet of that name, or else of the first that holds a table.
pub fn read(bytes: &[u8], wanted: Option<&str>) -> Result<(String, Workbook), String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let is_xlsx = archive.index_for_name("xl/workbook.xml").is_some();
    let is_ods = archive.index_for_name("content.xml").is_some();
    if !is_xlsx && !is_ods {
        let message = "this zip archive is not an .xlsx or .ods workbook: \
            unpack it, or save it as one of those";
        return Err(message.into());
    }
    check_unpacked_size(&mut archive)?;

    let mut sheet = if is_xlsx {
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let sheets = book.sheets_metadata().to_vec();
        choose(sheets, wanted, |name| xlsx::read(&mut book, name))?
    } else {
        ods_extent::check(archive.by_name("content.xml").map_err(damaged)?)?;
        let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
        let sheets = book.sheets_metadata().to_vec();
        choose(sheets, wanted, |name| {
            let content = archive.by_name("content.xml").map_err(damaged)?;
            ods::read(&mut book, content, name)
        })?
    };

    let text = sheet.write_csv()?;
    let workbook = Workbook {
        notices: sheet.notices,
        exact: sheet.exact,
    };
    Ok((text, workbook))
}

/// Unpacks every part to nowhere, since the sizes that an archive declares may be false.
fn check_unpacked_size(archive: &mut ZipArchive<impl Read + Seek>) -> Result<(), String> {
    let mut room = UNPACKED_BYTES;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?.take(room + 1);
        let size = std::io::copy(&mut part, &mut std::io::sink()).map_err(damaged)?;
        if size > room {
            return Err(format!(
                "the workbook passes the limit of {} MiB, unpacked",
                UNPACKED_BYTES >> 20
            ));
        }
        room -= size;
    }
    Ok(())
}

fn choose(
    mut sheets: Vec<Sheet>,
    wanted: Option<&str>,
    mut read_sheet: impl FnMut(&str) -> Result<Worksheet, String>,
) -> Result<Worksheet, String> {
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let Some(name) = wanted else {
        return first_with_table(sheets, read_sheet);
    };

    if !sheets.iter().any(|sheet| sheet.name == name) {
        let names = sheets.iter().map(|sheet| quoted(&sheet.name));
        return Err(format!(
            "there is no sheet \"{name}\"; the workbook has {}",
            first_few(names, NAMED_SHEETS)
        ));
    }
    read_sheet(name)
}

/// Failing a table, the first sheet that is not empty. Prefaces and hidden sheets are tried last.
fn first_with_table(
    mut sheets: Vec<Sheet>,
    mut read_sheet: impl FnMut(&str) -> Result<Worksheet, String>,
) -> Result<Worksheet, String> {
    sheets.sort_by_key(|sheet| {
        let is_hidden = sheet.visible != SheetVisible::Visible;
        let is_preface = PREFACES.contains(&sheet.name.to_lowercase().as_str());
        (is_hidden, is_preface)
    });

    let mut chosen = None;
    let mut empty = FxHashSet::default();
    for Sheet { name, .. } in &sheets {
        let worksheet = read_sheet(name)?;
        if worksheet.is_empty() {
            empty.insert(name);
        } else if worksheet.holds_table() {
            chosen = Some((name, worksheet));
            break;
        } else if chosen.is_none() {
            chosen = Some((name, worksheet));
        }
    }
    let (name, mut worksheet) = chosen.ok_or("every sheet of the workbook is empty")?;

    let others = sheets
        .iter()
        .filter(|other| other.name != *name && !empty.contains(&other.name))
        .map(|other| quoted(&other.name));
    let others = first_few(others, NAMED_SHEETS);
    if !others.is_empty() {
        let notice = format!(
            "The sheet \"{name}\" is read, and not {others}. To read another, move it to the front."
        );
        worksheet.notices.insert(0, notice);
    }
    Ok(worksheet)
}
