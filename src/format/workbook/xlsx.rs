//! A sheet of an Excel workbook.

use std::io::{Read, Seek};

use calamine::{Data, Style, Xlsx, XlsxError};

use super::page::{Look, Page, damaged};
use crate::base::text::counted;

pub fn page<S: Read + Seek>(book: &mut Xlsx<S>, name: &str) -> Result<Page, String> {
    let mut page = Page::default();
    let mut has_empty_cells = false;
    {
        let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
        let looks: Vec<_> = cells.styles().iter().map(look).collect();
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let data = Data::from(cell.get_value().clone());
            has_empty_cells |= data == Data::Empty;
            page.put(
                cell.get_position(),
                &data,
                looks.get(style).copied().unwrap_or_default(),
            )?;
        }
    }
    page.merged = book.merge_cells_by_sheet_name(name).map_err(damaged)?;
    let uncomputed = if has_empty_cells {
        uncomputed_formulas(book, name).map_err(damaged)?
    } else {
        0
    };
    if uncomputed > 0 {
        page.notices.push(format!(
            "The workbook holds no result for {}; such a cell is read as empty. Open it in a spreadsheet and save it again.",
            counted(uncomputed, "formula")
        ));
    }
    Ok(page)
}

fn look(style: &Style) -> Look {
    let code = style
        .number_format
        .as_ref()
        .map_or("", |format| format.format_code.as_str());
    // What stands in quotes or after a backslash is only printed.
    let is_percent = code
        .split('"')
        .step_by(2)
        .any(|part| part.replace("\\%", "").contains('%'));
    match code.len() {
        _ if is_percent => Look::Percent,
        digits @ 2..=32 if code.bytes().all(|byte| byte == b'0') => Look::Padded(digits),
        _ => Look::Plain,
    }
}

/// A program that writes a workbook often leaves the results to the spreadsheet that first opens it.
fn uncomputed_formulas<S: Read + Seek>(book: &mut Xlsx<S>, name: &str) -> Result<usize, XlsxError> {
    let mut cells = book.worksheet_cells_reader(name)?;
    let mut count = 0;
    while let Some(cell) = cells.next_cell_with_formula()? {
        count += usize::from(cell.formula.is_some() && cell.value == calamine::DataRef::Empty);
    }
    Ok(count)
}
