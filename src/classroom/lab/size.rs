//! The features by which the GIC paper's Table 1 describes a model.

use super::report::{Report, header};
use crate::configurator::Rulebook;
use crate::model::Expr;

/// Only listed values count, and only rules that are tables have rows.
pub fn size(book: &Rulebook) -> Report {
    let model = book.model();
    let domains = model.vars().map(|var| model.value_ids(var).len());
    let arities = book.rules.iter().map(|rule| rule.scope.len());

    let mut tables = Vec::new();
    for rule in book.exprs() {
        if let Expr::Table(_, table) = rule {
            tables.push(table.rows().len());
        }
    }

    let features = [
        ("variables", model.vars().len()),
        ("largest domain", domains.max().unwrap_or(0)),
        ("constraints", book.rules.len()),
        ("largest arity", arities.max().unwrap_or(0)),
        ("largest table", tables.iter().copied().max().unwrap_or(0)),
        ("values", model.value_count()),
        ("rows of tables", tables.iter().sum()),
    ];
    let mut table = vec![header(&["feature", "number"])];
    for (name, number) in features {
        table.push(vec![name.into(), number.to_string()]);
    }

    Report {
        table,
        chart: Vec::new(),
    }
}
