//! Catalogues as spreadsheets save them: a column for each variable, a row for each product.
//! Each guess becomes a notice. Reading is linear in the file, and judges each distinct cell once.

mod amount;
mod asides;
mod convention;
mod declared;
mod grid;
mod header;
mod notices;
mod numbers;
mod records;
mod sheet;
#[cfg(test)]
mod tests;
mod totals;
mod units;
mod variable;
mod vocabulary;

use std::sync::Arc;

pub use declared::read_table;
pub use records::is_catalogue;
use sheet::Sheet;

use super::{Placed, Source};
use crate::base::Fault;
use crate::model::{Constraint, Expr, Model};

pub fn read(source: &Source) -> Result<Model, Fault> {
    let mut sheet = Sheet::read(source, None)?;
    let at = sheet.header.offset;
    let mut model = Model::titled(&sheet.title);
    let mut codes = Vec::new();
    for (column, content) in sheet.grid.columns.iter().zip(&sheet.contents) {
        let (variable, own) =
            variable::of_column(&mut model, column, content, &mut sheet.notices).at(at)?;
        model.add_variable(variable).at(at)?;
        codes.push(own);
    }
    let rule = Constraint::new(
        "catalogue",
        Expr::Table(model.vars().collect(), Arc::new(sheet.table(&codes))),
    );
    model
        .add_constraint(Constraint {
            text: "only the listed products exist".into(),
            ..rule
        })
        .at(0)?;
    model.notices = sheet.notices.into_sentences();
    Ok(model)
}
