//! `<extension>`: a table of the tuples that are allowed, or of those that are forbidden.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::base::Fault;
use crate::base::error::fault;
use crate::format::xcsp::integers::ranges;
use crate::format::xcsp::tables::{CellKind, Columns, read_cells};
use crate::format::xcsp::version3::element::Element;
use crate::format::{Placed, xml};
use crate::model::{Expr, Table};

/// The tables read so far, so that the members of a group or a slide share one.
#[derive(Default)]
pub struct SharedTables(FxHashMap<TableKey, Arc<Table>>);

#[derive(PartialEq, Eq, Hash)]
struct TableKey {
    /// Where its tuples are in the file.
    at: usize,
    columns: Columns,
}

pub fn read(constraint: Element, shared: &mut SharedTables) -> Result<Expr, Fault> {
    let model = constraint.model();
    let scope = constraint.child("list")?.vars()?;
    let tuples = match (
        constraint.optional_child("supports"),
        constraint.optional_child("conflicts"),
    ) {
        (Some(tuples), None) | (None, Some(tuples)) => tuples,
        _ => fault!(
            constraint.at(),
            "<extension> needs either <supports> or <conflicts>"
        ),
    };
    let supports = tuples.tag() == "supports";

    let key = TableKey {
        at: tuples.at(),
        columns: Columns::of(model, &scope),
    };
    if let Some(table) = shared.0.get(&key) {
        return Ok(Expr::Table(scope, table.clone()));
    }

    // A unary table needs no brackets, and one of integers may hold ranges.
    let mut text = tuples.text()?;
    if let [var] = scope[..] {
        if CellKind::of(model, var) == CellKind::Integer && !text.contains(['(', '*']) {
            let listed = Expr::Var(var).within(ranges(&text).at(tuples.at())?);
            return Ok(if supports { listed } else { listed.negated() });
        }
        text = text.replace(char::is_whitespace, ")");
    }

    let table = Arc::new(Table {
        arity: scope.len(),
        cells: read_cells(model, &text, &key.columns, b')').at(tuples.at())?,
        supports,
    });
    let has_parameters = xml::text(tuples.node).contains('%');
    if !has_parameters {
        shared.0.insert(key, table.clone());
    }
    Ok(Expr::Table(scope, table))
}
