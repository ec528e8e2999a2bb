//! A catalogue's matching products as CSV, in the order that was last asked for.

use super::csv::{inert, records};
use super::exporter::Exporter;
use crate::document::products;
use crate::document::refusal::Refusal;
use crate::document::wording::product_cells;

pub(super) fn write(exporter: &mut Exporter) -> Result<String, Refusal> {
    let order = exporter.snapshot.order;
    let matches = products::matches(exporter.reasoner, order, exporter.cancel)?;

    let columns = matches.table.columns.iter();
    let header = Vec::from_iter(columns.map(|column| matches.model.name(column.var).into()));
    let indices = (0..matches.len()).take_while(|_| exporter.cancel.check().is_ok());
    let products = indices.map(|index| product_cells(&matches, index));
    let rows = [header].into_iter().chain(products);
    let text = records(rows.map(|row| row.into_iter().map(|cell: String| inert(&cell))))?;

    exporter.cancel.check()?;
    Ok(text)
}
