//! A catalogue as a model of its own: a variable for each column, and one table over them all.

use std::sync::Arc;

use super::sheet::Sheet;
use super::variable::add_variable;
use crate::base::Fault;
use crate::format::{Placed, Source};
use crate::model::{Constraint, Expr, Model};

pub fn read(source: &Source) -> Result<Model, Fault> {
    let mut sheet = Sheet::read(source, None)?;
    let mut model = Model::titled(&sheet.title);

    let mut codes = Vec::new();
    for (column, content) in sheet.grid.columns.iter().zip(&sheet.contents) {
        let column_codes = add_variable(&mut model, column, content, &mut sheet.notices);
        codes.push(column_codes.at(sheet.header.offset)?);
    }

    let table = Expr::Table(model.vars().collect(), Arc::new(sheet.table(&codes)));
    let constraint = Constraint {
        text: "only the listed products exist".into(),
        ..Constraint::new("catalogue", table)
    };
    model.add_constraint(constraint).at(0)?;

    model.routine_notices.clone_from(&sheet.notices.routine);
    model.notices = sheet.notices.into_sentences();
    Ok(model)
}
