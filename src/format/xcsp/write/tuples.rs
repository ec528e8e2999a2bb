//! Tables in the shape that every reader of XCSP3 takes.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::model::{ANY, Model, Table, VarId};

/// The variables in order, each once.
pub fn distinct(vars: &[VarId]) -> Vec<VarId> {
    let mut seen = FxHashSet::default();
    vars.iter()
        .copied()
        .filter(|&var| seen.insert(var))
        .collect()
}

/// The table with a column for each distinct variable, and only the rows that can occur, sorted.
/// There is none if it forbids nothing. Only a table of allowed rows may have stars.
pub fn tidied(model: &Model, vars: &[VarId], table: &Table) -> (Vec<VarId>, Option<Arc<Table>>) {
    let scope = distinct(vars);
    let columns: Vec<_> = vars
        .iter()
        .filter_map(|var| scope.iter().position(|other| other == var))
        .collect();
    let merge = |row: &[i64]| {
        let mut merged = vec![ANY; scope.len()];
        for (&column, &cell) in columns.iter().zip(row).filter(|&(_, &cell)| cell != ANY) {
            if !model.domain(scope[column]).contains(cell) || ![ANY, cell].contains(&merged[column])
            {
                return None;
            }
            merged[column] = cell;
        }
        Some(merged)
    };
    let mut rows: Vec<_> = table.rows().filter_map(merge).collect();
    rows.sort_unstable();
    rows.dedup();
    let forbids_nothing = match table.supports {
        true => rows.iter().any(|row| row.iter().all(|&cell| cell == ANY)),
        false => rows.is_empty(),
    };
    let table = Table {
        arity: scope.len(),
        cells: rows.concat(),
        supports: table.supports,
    };
    (scope, (!forbids_nothing).then(|| Arc::new(table)))
}
