//! What the screens take from the author's declarations: help, and the grid.

use super::origins::Cast;
use super::probes::{Axis, plain_name};
use super::shown::CellOf;
use crate::model::{Block, Grid, Headings, Model, VarId};

/// A two-dimensional array.
struct Table {
    block: Block,
    /// Whether both its indices are plain numbers from 1, which need no headings.
    is_numbered: bool,
    cells: Vec<Option<VarId>>,
}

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
        if let [rows, columns] = &probed.axes[..]
            && !cells.is_empty()
            && cells.iter().all(is_listed)
        {
            let labels = |axis: &Axis| (0..axis.length()).map(|own| axis.label(own)).collect();
            let block = Block {
                title: plain_name(&declared.name),
                rows: labels(rows),
                columns: labels(columns),
            };
            let is_numbered = probed
                .axes
                .iter()
                .all(|own| own.first == 1 && own.names.is_none());
            tables.push(Table {
                block,
                is_numbered,
                cells,
            });
        }
    }

    if !tables.is_empty() {
        model.grid = Some(stacked(&tables));
    }
    if tables.len() > 1 || tables.iter().any(|own| !own.is_numbered) {
        let blocks = tables.into_iter().map(|own| own.block).collect();
        model.headings = Some(Headings { blocks });
    }
}

/// A model has one grid, so its arrays stand one below another, with an empty row between.
fn stacked(tables: &[Table]) -> Grid {
    let widths = tables.iter().map(|own| own.block.columns.len());
    let columns = widths.max().unwrap_or(1);

    let mut cells = Vec::new();
    for table in tables {
        if !cells.is_empty() {
            cells.resize(cells.len() + columns, None);
        }
        for row in table.cells.chunks(table.block.columns.len()) {
            cells.extend(row);
            cells.resize(cells.len() + columns - row.len(), None);
        }
    }
    Grid::Cells { columns, cells }
}
