//! A sheet of an Excel workbook.

use std::io::{Read, Seek};

use calamine::{Data, DataRef, Style, Xlsx, XlsxError};

use super::cell::{NumberFormat, PADDED_DIGITS};
use super::worksheet::{Worksheet, damaged};
use crate::base::text::counted;

pub fn read<S: Read + Seek>(book: &mut Xlsx<S>, name: &str) -> Result<Worksheet, String> {
    let mut sheet = Worksheet::default();
    let mut has_empty_cells = false;

    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    let formats: Vec<_> = cells.styles().iter().map(number_format).collect();
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let (row, column) = cell.get_position();
        let data = Data::from(cell.get_value().clone());
        let format = formats.get(style).copied().unwrap_or_default();

        has_empty_cells |= data == Data::Empty;
        sheet.put(row, column, &data, format)?;
    }
    drop(cells);

    sheet.merged = book.merge_cells_by_sheet_name(name).map_err(damaged)?;

    if has_empty_cells {
        let uncomputed = uncomputed_formulas(book, name).map_err(damaged)?;
        if uncomputed > 0 {
            sheet.notices.push(format!(
                "The workbook holds no result for {}; such a cell is read as empty. \
                Open it in a spreadsheet and save it again.",
                counted(uncomputed, "formula")
            ));
        }
    }
    Ok(sheet)
}

fn number_format(style: &Style) -> NumberFormat {
    let Some(format) = &style.number_format else {
        return NumberFormat::Plain;
    };
    let code = &format.format_code;

    // What stands in quotes or after a backslash is only printed.
    let mut unquoted = code.split('"').step_by(2);
    if unquoted.any(|part| part.replace("\\%", "").contains('%')) {
        NumberFormat::Percent
    } else if PADDED_DIGITS.contains(&code.len()) && code.bytes().all(|byte| byte == b'0') {
        NumberFormat::Padded(code.len())
    } else {
        NumberFormat::Plain
    }
}

/// A program that writes a workbook often leaves the results to the spreadsheet that first opens
/// it.
fn uncomputed_formulas<S: Read + Seek>(book: &mut Xlsx<S>, name: &str) -> Result<usize, XlsxError> {
    let mut cells = book.worksheet_cells_reader(name)?;
    let mut count = 0;
    while let Some(cell) = cells.next_cell_with_formula()? {
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            count += 1;
        }
    }
    Ok(count)
}
