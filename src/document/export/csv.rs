//! A configuration as CSV, for a spreadsheet.

use super::exporter::Exporter;
use super::literal::word;
use super::omissions::remark_on_omissions;
use super::rows::{Row, rows};
use crate::base::text::printable;
use crate::document::refusal::Refusal;
use crate::model::{Decimal, Model};

pub const HEADER: [&str; 3] = ["variable", "value", "state"];
/// The columns that follow those, if there is a proposal.
pub const PROPOSAL_HEADER: [&str; 2] = ["proposal", "standing"];
/// Between the values that an open variable has left.
pub const BETWEEN_VALUES: &str = " | ";

pub(super) fn write(exporter: &mut Exporter) -> Result<String, Refusal> {
    remark_on_omissions(exporter, "CSV", |_| true)?;

    let snapshot = exporter.snapshot;
    records(table(snapshot.model(), &rows(snapshot)))
}

fn table(model: &Model, rows: &[Row]) -> Vec<Vec<String>> {
    let mut header = HEADER.to_vec();
    if rows.iter().any(|row| row.proposal.is_some()) {
        header.extend(PROPOSAL_HEADER);
    }
    let mut table = vec![Vec::from_iter(header.into_iter().map(String::from))];

    for row in rows {
        let mut cells = vec![
            inert(model.name(row.var)),
            inert(&row.values.join(BETWEEN_VALUES)),
            row.state.word().into(),
        ];
        if let Some(value) = &row.proposal {
            cells.extend([inert(&word(value)), row.state.standing().into()]);
        }
        table.push(cells);
    }
    table
}

/// Rows of cells that are [`inert`] already.
pub(super) fn records<Row: IntoIterator<Item = String>>(
    rows: impl IntoIterator<Item = Row>,
) -> Result<String, Refusal> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer
            .write_record(row)
            .map_err(|error| error.to_string())?;
    }
    let bytes = writer.into_inner().map_err(|error| error.to_string())?;
    Ok(String::from_utf8_lossy(&bytes)
        .trim_end_matches('\n')
        .into())
}

/// A spreadsheet would run a cell that starts like a formula. An apostrophe keeps it text.
pub(super) fn inert(cell: &str) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@'])
        && (Decimal::parse(cell).is_none() || cell.starts_with('+'));
    let guard = if is_formula { "'" } else { "" };
    format!("{guard}{}", printable(cell))
}

/// The cell without the apostrophe that kept it from being a formula.
pub fn without_guard(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|rest| inert(rest) == cell)
        .unwrap_or(cell)
}
