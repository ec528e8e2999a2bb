//! What the screens take from the author's declarations: help, and the grid.

use super::origins::Cast;
use super::shown::CellOf;
use crate::model::{Grid, Model, VarId};

pub fn arrange(model: &mut Model, cast: &Cast) {
    let mut tables = Vec::new();
    for (variable, probed) in cast.findings.variables.iter().enumerate() {
        let declared = cast.variables[variable].declared;
        let names = (0..probed.cells.len()).map(|cell| cast.name_of(CellOf { variable, cell }));
        let cells: Vec<_> = names.map(|name| model.var(&name)).collect();
        for &var in cells.iter().flatten() {
            model.variables[var].help.clone_from(&declared.help);
        }

        let is_listed =
            |cell: &Option<VarId>| cell.is_some_and(|var| !model.domain(var).is_ranged());
        if let [_, columns] = &probed.axes[..]
            && !cells.is_empty()
            && cells.iter().all(is_listed)
        {
            let columns = columns.length();
            tables.push(Table { columns, cells });
        }
    }

    if !tables.is_empty() {
        model.grid = Some(stacked(&tables));
    }
}

/// A two-dimensional array.
struct Table {
    columns: usize,
    cells: Vec<Option<VarId>>,
}

/// A model has one grid, so its arrays stand one below another, with an empty row between.
fn stacked(tables: &[Table]) -> Grid {
    let columns = tables.iter().map(|own| own.columns).max().unwrap_or(1);
    let mut cells = Vec::new();
    for table in tables {
        if !cells.is_empty() {
            cells.resize(cells.len() + columns, None);
        }
        for row in table.cells.chunks(table.columns) {
            cells.extend(row);
            cells.resize(cells.len() + columns - row.len(), None);
        }
    }
    Grid::Cells { columns, cells }
}
