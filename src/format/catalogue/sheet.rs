//! Takes a file through each step of reading, to products under named columns.

use rustc_hash::{FxHashMap, FxHashSet};

use super::grid::Grid;
use super::notices::Notices;
use super::numbers::{self, Content};
use super::records::{Place, Records};
use super::{asides, header, vocabulary};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::text::{counted, first_few};
use crate::format::Source;
use crate::model::{Model, Table};

pub struct Sheet {
    pub title: String,
    pub header: Place,
    pub grid: Grid,
    /// By column.
    pub contents: Vec<Content>,
    pub notices: Notices,
}

impl Sheet {
    /// `declared` is the model whose variables the headers must name, if there is one.
    pub fn read(source: &Source, declared: Option<&Model>) -> Result<Sheet, Fault> {
        let mut notices = Notices::default();
        for notice in source
            .workbook
            .iter()
            .flat_map(|workbook| &workbook.notices)
        {
            notices.say(notice.clone());
        }
        let records = Records::of(source)?;
        let is_heading = |cell: &str| {
            declared.map_or_else(
                || vocabulary::is_heading(cell),
                |model| model.var(cell).is_some(),
            )
        };
        let header = header::find(&records, &is_heading, &mut notices)?;
        let mut grid = Grid::read(&records, &header)?;
        let is_declared =
            |grid: &Grid, row: usize| declared.is_some_and(|model| fits(model, grid, row));
        asides::remove(&mut grid, &is_declared, &mut notices);
        if grid.lines.is_empty() {
            fault!(header.place.offset, "there is no row under the header");
        }
        check_widths(&grid, &mut notices)?;
        drop_unnamed(&mut grid, declared.is_some(), &mut notices);
        name_columns(&mut grid, &mut notices);
        report_gaps_in_first_column(&grid, &mut notices);
        let exact = source.workbook.as_ref().map(|workbook| &workbook.exact);
        let contents = numbers::contents(&grid, records.delimiter, exact, &mut notices);
        Ok(Sheet {
            title: header.title,
            header: header.place,
            grid,
            contents,
            notices,
        })
    }

    /// The rows as a table, given the model's value for each value of each column.
    pub fn table(&self, codes: &[Vec<i64>]) -> Table {
        let mut cells = Vec::with_capacity(self.grid.cells.len());
        for row in self.grid.cells.chunks_exact(codes.len()) {
            cells.extend(
                row.iter()
                    .zip(codes)
                    .map(|(&cell, codes)| codes[cell as usize]),
            );
        }
        Table {
            arity: codes.len(),
            cells,
            supports: true,
        }
    }
}

/// Whether each cell of the row is a value of its column's variable.
fn fits(model: &Model, grid: &Grid, row: usize) -> bool {
    let is_value = |name: &str, cell: &str| {
        model.var(name).is_some_and(|var| {
            model
                .read_value(var, cell)
                .is_some_and(|v| model.domain(var).contains(v))
        })
    };
    let mut cells = grid.columns.iter().zip(grid.texts(row));
    cells
        .all(|(column, cell)| column.name.is_empty() || cell == "*" || is_value(&column.name, cell))
}

fn check_widths(grid: &Grid, notices: &mut Notices) -> Result<(), Fault> {
    let named = grid
        .columns
        .iter()
        .rposition(|column| !column.name.is_empty())
        .map_or(0, |last| last + 1);
    let is_long =
        |width: u32, extent: u32| width as usize > grid.columns.len() && extent as usize > named;
    if let Some(line) = grid
        .lines
        .iter()
        .find(|line| is_long(line.width, line.extent))
    {
        fault!(
            line.place.offset,
            "cell {} of this row has no header: put a cell that holds the delimiter in double quotes, or name the column",
            line.extent
        );
    }
    let short: Vec<_> = grid
        .lines
        .iter()
        .filter(|line| (line.width as usize) < named)
        .collect();
    if !short.is_empty() {
        let lines = first_few(short.iter().map(|line| line.place.line), 5);
        let (rows, noun) = (
            counted(short.len(), "short row"),
            if short.len() == 1 { "line" } else { "lines" },
        );
        notices.say(format!(
            "The last cells are taken as empty in {rows}, on {noun} {lines}."
        ));
    }
    Ok(())
}

/// Drops the unnamed columns that are empty, or all of them if only `named` ones are wanted.
fn drop_unnamed(grid: &mut Grid, named: bool, notices: &mut Notices) {
    let mut keep = Vec::new();
    for (nth, column) in (1..).zip(&mut grid.columns) {
        let is_stray =
            column.name.is_empty() && column.values.iter().any(|value| !value.is_empty());
        if is_stray && named {
            notices.say(format!("Column {nth} has no name, and is left out."));
        } else if is_stray {
            column.name = format!("column_{nth}");
            notices.say(format!(
                "Column {nth} has no name, and is called {}.",
                column.name
            ));
        }
        keep.push(!column.name.is_empty());
    }
    grid.retain_columns(&keep);
}

/// A merged cell is saved in CSV as a value with empty cells under it, but so is a value that is not known.
fn report_gaps_in_first_column(grid: &Grid, notices: &mut Notices) {
    let first = &grid.columns[0];
    if let Some(gap) = first
        .values
        .iter()
        .position(String::is_empty)
        .filter(|&gap| gap > 0)
    {
        let (name, line) = (&first.name, grid.place_of(0, gap).line);
        notices.say(format!(
            "{name} is empty on line {line}. If that means the same as above, fill the cell in."
        ));
    }
}

/// Numbers the later of the columns that share a name.
fn name_columns(grid: &mut Grid, notices: &mut Notices) {
    let written: FxHashSet<_> = grid
        .columns
        .iter()
        .map(|column| column.name.clone())
        .collect();
    let mut uses = FxHashMap::<String, usize>::default();
    for column in &mut grid.columns {
        let count = uses.entry(column.name.clone()).or_default();
        *count += 1;
        if *count > 1 {
            while written.contains(&format!("{}_{count}", column.name)) {
                *count += 1;
            }
            let name = format!("{}_{count}", column.name);
            notices.say(format!(
                "The name {} stands over several columns, so a later one is called {name}.",
                column.name
            ));
            column.name = name;
        }
    }
}
