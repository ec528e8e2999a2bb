//! Takes a file through each step of reading, to products under named columns.

use rustc_hash::{FxHashMap, FxHashSet};

use super::grid::{Grid, Line};
use super::notices::Notices;
use super::numbers::{self, Content};
use super::records::Records;
use super::rows::Place;
use super::{classify, header, vocabulary};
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
        if let Some(workbook) = &source.workbook {
            for notice in &workbook.notices {
                notices.say(notice.clone());
            }
        }

        let records = Records::of(source)?;
        let is_heading = |cell: &str| match declared {
            Some(model) => model.var(cell).is_some(),
            None => vocabulary::is_heading(cell),
        };
        let header = header::find(&records, &is_heading, &mut notices)?;

        let mut grid = Grid::read(&records, &header)?;
        let is_declared = |grid: &Grid, row| declared.is_some_and(|model| fits(model, grid, row));
        classify::keep_products(&mut grid, &is_declared, &mut notices);
        if grid.lines.is_empty() {
            fault!(header.place.offset, "there is no row under the header");
        }

        check_widths(&grid, &mut notices)?;
        match declared {
            Some(_) => report_unnamed_columns(&grid, &mut notices),
            None => name_unnamed_columns(&mut grid, &mut notices),
        }
        grid.retain_named_columns();
        number_repeated_names(&mut grid, &mut notices);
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
        let arity = codes.len();
        let mut cells = Vec::with_capacity(self.grid.cells.len());
        for row in self.grid.cells.chunks_exact(arity) {
            let columns = row.iter().zip(codes);
            cells.extend(columns.map(|(&cell, codes)| codes[cell as usize]));
        }

        Table {
            arity,
            cells,
            supports: true,
        }
    }
}

/// Whether each cell of the row is a value of its column's variable.
fn fits(model: &Model, grid: &Grid, row: usize) -> bool {
    let is_value = |name: &str, cell: &str| {
        let Some(var) = model.var(name) else {
            return false;
        };
        let value = model.read_value(var, cell);
        value.is_some_and(|value| model.domain(var).contains(value))
    };

    let mut cells = grid.columns.iter().zip(grid.texts(row));
    cells
        .all(|(column, cell)| column.name.is_empty() || cell == "*" || is_value(&column.name, cell))
}

/// Refuses a row that runs past the header, and reports those that stop short of it.
fn check_widths(grid: &Grid, notices: &mut Notices) -> Result<(), Fault> {
    let last_named = grid.columns.iter().rposition(|own| !own.name.is_empty());
    let named_width = last_named.map_or(0, |last| last + 1);

    let mut short_lines = Vec::new();
    for &Line {
        place,
        width,
        extent,
    } in &grid.lines
    {
        if width as usize > grid.columns.len() && extent as usize > named_width {
            fault!(
                place.offset,
                "cell {extent} of this row has no header: \
                put a cell that holds the delimiter in double quotes, or name the column"
            );
        }
        if (width as usize) < named_width {
            short_lines.push(place.line);
        }
    }

    if !short_lines.is_empty() {
        let rows = counted(short_lines.len(), "short row");
        let noun = match short_lines.len() {
            1 => "line",
            _ => "lines",
        };
        let lines = first_few(short_lines, 5);
        notices.say(format!(
            "The last cells are taken as empty in {rows}, on {noun} {lines}."
        ));
    }
    Ok(())
}

fn report_unnamed_columns(grid: &Grid, notices: &mut Notices) {
    for (nth, column) in (1..).zip(&grid.columns) {
        if column.name.is_empty() && column.has_values() {
            notices.say(format!("Column {nth} has no name, and is left out."));
        }
    }
}

/// An empty column stays without a name.
fn name_unnamed_columns(grid: &mut Grid, notices: &mut Notices) {
    for (nth, column) in (1..).zip(&mut grid.columns) {
        if column.name.is_empty() && column.has_values() {
            let name = format!("column_{nth}");
            notices.say(format!("Column {nth} has no name, and is called {name}."));
            column.name = name;
        }
    }
}

/// Numbers the later of the columns that share a name.
fn number_repeated_names(grid: &mut Grid, notices: &mut Notices) {
    let written: FxHashSet<_> = grid.columns.iter().map(|own| own.name.clone()).collect();
    let mut uses = FxHashMap::<String, usize>::default();

    for column in &mut grid.columns {
        let count = uses.entry(column.name.clone()).or_default();
        *count += 1;
        if *count == 1 {
            continue;
        }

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

/// A merged cell is saved in CSV as a value with empty cells under it, but so is a value that is
/// not known.
fn report_gaps_in_first_column(grid: &Grid, notices: &mut Notices) {
    let first = &grid.columns[0];
    if let Some(gap @ 1..) = first.values.iter().position(str::is_empty) {
        let name = &first.name;
        let line = grid.place_of(0, gap).line;
        notices.say(format!(
            "{name} is empty on line {line}. If that means the same as above, fill the cell in."
        ));
    }
}
