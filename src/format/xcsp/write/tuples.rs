//! Tables in the shape that every reader of XCSP3 takes.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::model::{ANY, Expr, Model, Table, VarId};

/// The variables in order, each once.
pub fn distinct(vars: &[VarId]) -> Vec<VarId> {
    let mut seen = FxHashSet::default();
    let mut distinct = Vec::new();
    for &var in vars {
        if seen.insert(var) {
            distinct.push(var);
        }
    }
    distinct
}

/// The table with a column for each of the [`distinct`] variables, and only the rows that can
/// occur, sorted. `None` if it forbids nothing. Only a table of allowed rows may have stars.
pub fn tidied(model: &Model, vars: &[VarId], table: &Table) -> Option<Arc<Table>> {
    let scope = distinct(vars);
    let columns: Vec<_> = vars
        .iter()
        .filter_map(|var| scope.iter().position(|other| other == var))
        .collect();

    let mut rows: Vec<_> = table
        .rows()
        .filter_map(|row| merged_row(model, &scope, &columns, row))
        .collect();
    rows.sort_unstable();
    rows.dedup();

    let forbids_nothing = if table.supports {
        rows.iter().any(|row| row.iter().all(|&cell| cell == ANY))
    } else {
        rows.is_empty()
    };
    if forbids_nothing {
        return None;
    }

    Some(Arc::new(Table {
        arity: scope.len(),
        cells: rows.concat(),
        supports: table.supports,
    }))
}

/// The row with each cell moved to its column of `scope`. `None` if a cell is outside its domain,
/// or if two cells of one variable disagree.
fn merged_row(model: &Model, scope: &[VarId], columns: &[usize], row: &[i64]) -> Option<Vec<i64>> {
    let mut merged = vec![ANY; scope.len()];
    for (&column, &cell) in columns.iter().zip(row) {
        if cell == ANY {
            continue;
        }
        let disagrees = merged[column] != ANY && merged[column] != cell;
        if disagrees || !model.domain(scope[column]).contains(cell) {
            return None;
        }
        merged[column] = cell;
    }
    Some(merged)
}

/// The tuples that an exact rule allows, or those that it forbids if they are fewer. Its sorted
/// `scope` is not empty, and may hold ranged variables.
pub fn shorter_table(model: &Model, rule: &Expr, scope: &[VarId]) -> Table {
    let values_of = |&var: &VarId| {
        let ranges = model.domain(var).ranges().iter();
        ranges.flat_map(|&(low, high)| low..=high).collect()
    };
    let domains: Vec<Vec<i64>> = scope.iter().map(values_of).collect();

    let mut allowed = Vec::new();
    let mut forbidden = Vec::new();
    let mut tuple = vec![0; scope.len()];
    for mut number in 0..model.tuple_count(scope) as usize {
        // The tuple's number is read in a mixed radix, with the last variable as its lowest digit.
        for (value, domain) in tuple.iter_mut().zip(&domains).rev() {
            *value = domain[number % domain.len()];
            number /= domain.len();
        }

        let value_of = |var| tuple[scope.partition_point(|&other| other < var)];
        if model.holds(rule, &value_of) {
            allowed.extend(&tuple);
        } else {
            forbidden.extend(&tuple);
        }
    }

    let supports = allowed.len() <= forbidden.len();
    Table {
        arity: scope.len(),
        cells: if supports { allowed } else { forbidden },
        supports,
    }
}
