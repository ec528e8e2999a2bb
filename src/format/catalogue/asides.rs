//! Tells the products from the other rows: sections, footnotes, comments and totals.

use super::amount::Amount;
use super::grid::Grid;
use super::notices::Notices;
use super::{totals, vocabulary};

/// A column's kind is judged on this many of its values.
const JUDGED_VALUES: usize = 200;

const SECTION: &str = "a section or a note (a product needs a second cell, if only n/a)";

struct Judge<'a> {
    grid: &'a Grid,
    /// By column, whether it holds mostly numbers.
    numeric: Vec<bool>,
    /// By row, whether it has just one cell in a table of several columns.
    lone: Vec<bool>,
    /// The first column that has a name or values, and the number of such columns.
    first: usize,
    used: usize,
    /// The last row that has several cells.
    last_full: usize,
    mostly_lone: bool,
    has_short_rows: bool,
    is_sectioned: bool,
}

/// Drops the rows that are not products. `is_declared` protects a row whatever it looks like.
pub fn remove(grid: &mut Grid, is_declared: &dyn Fn(&Grid, usize) -> bool, notices: &mut Notices) {
    let judge = Judge::new(grid);
    let mut roles: Vec<_> = (0..grid.lines.len()).map(|row| judge.role(row)).collect();
    totals::mark(grid, &judge.numeric, &mut roles, notices);
    let mut keep = vec![true; roles.len()];
    for (row, role) in roles.into_iter().enumerate() {
        let line = grid.lines[row].place.line;
        match role {
            Some(role) if !is_declared(grid, row) => {
                notices.skip(line, grid.texts(row), role);
                keep[row] = false;
            }
            None if judge.lone[row] && judge.used > 2 && !judge.mostly_lone => {
                notices.say(format!(
                    "Line {line} has only one cell, and is taken as a product."
                ));
            }
            _ => {}
        }
    }
    grid.retain_rows(&keep);
}

/// Three words or more, not all of them capitalised as in a name.
fn reads_as_sentence(cell: &str) -> bool {
    cell.split(' ').count() >= 3
        && cell
            .split(' ')
            .skip(1)
            .any(|word| word.starts_with(char::is_lowercase))
}

impl<'a> Judge<'a> {
    fn new(grid: &'a Grid) -> Self {
        let is_numeric = |values: &[String]| {
            let judged = || {
                values
                    .iter()
                    .take(JUDGED_VALUES)
                    .filter(|value| !vocabulary::is_missing(value))
            };
            let numbers = judged()
                .filter(|value| Amount::parse(value).is_some())
                .count();
            numbers > 0 && 2 * numbers >= judged().count()
        };
        let is_used = |&column: &usize| {
            let column = &grid.columns[column];
            !column.name.is_empty() || column.values.iter().any(|value| !value.is_empty())
        };
        let used: Vec<_> = (0..grid.columns.len()).filter(is_used).collect();
        let rows = 0..grid.lines.len();
        let is_lone = |row| {
            used.len() > 1
                && grid
                    .texts(row)
                    .filter(|cell| !cell.is_empty())
                    .nth(1)
                    .is_none()
        };
        let lone: Vec<_> = rows.clone().map(is_lone).collect();
        let lone_rows = lone.iter().filter(|&&lone| lone).count();
        let last_full = lone.iter().rposition(|&lone| !lone).unwrap_or(0);
        let headings = &lone[..last_full];
        Judge {
            grid,
            numeric: grid
                .columns
                .iter()
                .map(|column| is_numeric(&column.values))
                .collect(),
            first: used.first().copied().unwrap_or(0),
            used: used.len(),
            last_full,
            mostly_lone: 3 * lone_rows > 2 * lone.len(),
            has_short_rows: rows
                .into_iter()
                .any(|row| !lone[row] && (grid.lines[row].width as usize) < used.len()),
            is_sectioned: headings.first() == Some(&true)
                && headings[1..].contains(&true)
                && lone.windows(2).any(|pair| !pair[0] && !pair[1])
                && !headings.windows(2).any(|pair| pair[0] && pair[1]),
            lone,
        }
    }

    /// The row's cells that are not empty, each with its column.
    fn filled(&self, row: usize) -> impl Iterator<Item = (usize, &'a str)> {
        self.grid
            .texts(row)
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
    }

    fn has_figures(&self, row: usize) -> bool {
        self.filled(row)
            .any(|(column, cell)| self.numeric[column] && Amount::parse(cell).is_some())
    }

    fn role(&self, row: usize) -> Option<&'static str> {
        let grid = self.grid;
        let (column, lead) = self.filled(row).next()?;
        let is_prose =
            || !self.has_figures(row) && (self.numeric.contains(&true) || self.is_ragged(row));
        if self.used > 1
            && grid
                .texts(row)
                .zip(&grid.columns)
                .all(|(cell, column)| cell == column.name)
        {
            // A table of words may well allow the very words that name its columns.
            let is_named = grid
                .columns
                .iter()
                .any(|column| vocabulary::is_heading(&column.name));
            (is_named || self.numeric.contains(&true)).then_some("a repeat of the header")
        } else if self
            .filled(row)
            .all(|(_, cell)| vocabulary::is_ruling(cell))
        {
            Some("a ruled line")
        } else if vocabulary::is_comment(lead)
            && (!self.has_figures(row) || self.is_alone_in_its_sign(column))
        {
            Some("a comment")
        } else if vocabulary::is_footnote(lead) && is_prose() {
            Some("a footnote")
        } else if self.lone[row] {
            self.is_section(row, column, lead).then_some(SECTION)
        } else {
            let is_closing = row >= self.last_full && grid.lines[row].place.after_gap;
            let is_sentence = lead.ends_with(':') || reads_as_sentence(lead);
            (is_closing && is_sentence && self.is_ragged(row) && !self.has_figures(row))
                .then_some("a footnote")
        }
    }

    /// Whether the row has gaps, too many cells, or a word where a number belongs.
    fn is_ragged(&self, row: usize) -> bool {
        let is_misplaced =
            |(column, cell): (usize, &str)| self.numeric[column] && !vocabulary::is_missing(cell);
        self.filled(row).count() < self.used
            || self.grid.lines[row].extent as usize > self.grid.columns.len()
            || self.filled(row).any(is_misplaced)
    }

    /// Whether most values of the column do not open as a comment does.
    fn is_alone_in_its_sign(&self, column: usize) -> bool {
        let judged = || self.grid.columns[column].values.iter().take(JUDGED_VALUES);
        2 * judged()
            .filter(|value| vocabulary::is_comment(value))
            .count()
            < judged().count()
    }

    /// Whether a row of one cell is a heading or a note, and not a product of which little is known.
    fn is_section(&self, row: usize, column: usize, cell: &str) -> bool {
        if self.numeric[column] {
            return Amount::parse(cell).is_none() && !vocabulary::is_missing(cell);
        }
        let words = |text: &str| text.split(' ').count();
        let is_sentence = reads_as_sentence(cell)
            && self
                .grid
                .texts(self.last_full)
                .all(|other| words(other) + 1 < words(cell));
        if cell.ends_with(':') || cell.starts_with('#') || is_sentence && row > self.last_full {
            return true;
        }
        if self.mostly_lone || column != self.first && !is_sentence {
            return false;
        }
        let line = self.grid.lines[row];
        if self.used == 2 {
            // Here one cell is just one gap, so only the layout can tell.
            return line.place.after_gap || self.is_sectioned && row < self.last_full;
        }
        let is_one_more_short_row = self.has_short_rows && line.width == 1 && !self.lone[0];
        line.place.after_gap || is_sentence || !is_one_more_short_row
    }
}
