//! Tells the products from the other rows: sections, footnotes, comments and totals.

use super::amount::{Amount, NumberShare};
use super::grid::{Column, Grid};
use super::notices::Notices;
use super::row_kind::RowKind;
use super::{totals, vocabulary};

/// A column is judged on this many of its values.
const JUDGED_VALUES: usize = 200;

/// Drops the rows that are not products. `is_declared` protects a row whatever it looks like.
pub fn keep_products(
    grid: &mut Grid,
    is_declared: &dyn Fn(&Grid, usize) -> bool,
    notices: &mut Notices,
) {
    let classifier = Classifier::new(grid);
    let rows = 0..grid.lines.len();
    let mut kinds: Vec<_> = rows.map(|row| classifier.kind(row)).collect();
    totals::mark(grid, &classifier.is_numeric, &mut kinds, notices);

    let mut keep = vec![true; kinds.len()];
    for (row, kind) in kinds.into_iter().enumerate() {
        let line = grid.lines[row].place.line;
        if kind == RowKind::Product {
            if classifier.is_oddly_lone(row) {
                notices.say(format!(
                    "Line {line} has only one cell, and is taken as a product."
                ));
            }
        } else if !is_declared(grid, row) {
            notices.skip(line, grid.texts(row), kind.description());
            keep[row] = false;
        }
    }
    grid.retain_rows(&keep);
}

/// What the table as a whole looks like, against which each row is judged.
struct Classifier<'a> {
    grid: &'a Grid,
    /// By column, whether it holds mostly numbers.
    is_numeric: Vec<bool>,
    /// By row, whether it has just one cell in a table of several columns.
    is_lone: Vec<bool>,
    /// The first column that has a name or values.
    first_used_column: usize,
    /// The number of such columns.
    used_columns: usize,
    /// The last row that has several cells.
    last_full_row: usize,
    is_mostly_lone: bool,
    has_short_rows: bool,
    is_sectioned: bool,
}

impl<'a> Classifier<'a> {
    fn new(grid: &'a Grid) -> Self {
        let mut used = Vec::new();
        for (index, column) in grid.columns.iter().enumerate() {
            if !column.name.is_empty() || column.has_values() {
                used.push(index);
            }
        }

        let mut is_lone = Vec::with_capacity(grid.lines.len());
        let mut has_short_rows = false;
        for (row, line) in grid.lines.iter().enumerate() {
            let has_second_cell = grid.filled(row).nth(1).is_some();
            let is_lone_row = used.len() > 1 && !has_second_cell;
            has_short_rows |= !is_lone_row && (line.width as usize) < used.len();
            is_lone.push(is_lone_row);
        }

        let lone_rows = is_lone.iter().filter(|&&is_lone| is_lone).count();
        let last_full_row = is_lone.iter().rposition(|&is_lone| !is_lone).unwrap_or(0);
        Classifier {
            grid,
            is_numeric: grid.columns.iter().map(holds_mostly_numbers).collect(),
            first_used_column: used.first().copied().unwrap_or(0),
            used_columns: used.len(),
            last_full_row,
            is_mostly_lone: 3 * lone_rows > 2 * is_lone.len(),
            has_short_rows,
            is_sectioned: is_sectioned(&is_lone, last_full_row),
            is_lone,
        }
    }

    /// Totals are found later, and are products here.
    fn kind(&self, row: usize) -> RowKind {
        let Some((column, lead)) = self.grid.filled(row).next() else {
            return RowKind::Product;
        };

        if self.repeats_header(row) {
            // A table of words may well allow the very words that name its columns.
            let is_heading = |column: &Column| vocabulary::is_heading(&column.name);
            return if self.has_numeric_column() || self.grid.columns.iter().any(is_heading) {
                RowKind::RepeatedHeader
            } else {
                RowKind::Product
            };
        }

        let mut cells = self.grid.filled(row);
        if cells.all(|(_, cell)| vocabulary::is_ruling(cell)) {
            RowKind::Ruling
        } else if vocabulary::is_comment(lead)
            && (!self.has_figures(row) || self.comments_are_rare_in(column))
        {
            RowKind::Comment
        } else if vocabulary::is_footnote(lead) && self.is_prose(row) {
            RowKind::Footnote
        } else if self.is_lone[row] && self.is_section(row, column, lead) {
            RowKind::Section
        } else if !self.is_lone[row] && self.is_closing_remark(row, lead) {
            RowKind::Footnote
        } else {
            RowKind::Product
        }
    }

    /// Whether the row has one cell in a table where that is worth a notice.
    fn is_oddly_lone(&self, row: usize) -> bool {
        self.is_lone[row] && self.used_columns > 2 && !self.is_mostly_lone
    }

    fn has_numeric_column(&self) -> bool {
        self.is_numeric.contains(&true)
    }

    fn repeats_header(&self, row: usize) -> bool {
        let mut cells = self.grid.texts(row).zip(&self.grid.columns);
        self.used_columns > 1 && cells.all(|(cell, column)| cell == column.name)
    }

    /// Whether the row has a number in a column of numbers.
    fn has_figures(&self, row: usize) -> bool {
        let mut cells = self.grid.filled(row);
        cells.any(|(column, cell)| self.is_numeric[column] && Amount::parse(cell).is_some())
    }

    fn is_prose(&self, row: usize) -> bool {
        !self.has_figures(row) && (self.has_numeric_column() || self.is_ragged(row))
    }

    /// A sentence at the end, set apart by a gap, that happens to have delimiters in it.
    fn is_closing_remark(&self, row: usize, lead: &str) -> bool {
        row >= self.last_full_row
            && self.grid.lines[row].place.after_gap
            && (lead.ends_with(':') || reads_as_sentence(lead))
            && self.is_ragged(row)
            && !self.has_figures(row)
    }

    /// Whether the row has gaps, too many cells, or a word where a number belongs.
    fn is_ragged(&self, row: usize) -> bool {
        let is_misplaced = |(column, cell): (usize, &str)| {
            self.is_numeric[column] && !vocabulary::is_missing(cell)
        };
        self.grid.filled(row).count() < self.used_columns
            || self.grid.lines[row].extent as usize > self.grid.columns.len()
            || self.grid.filled(row).any(is_misplaced)
    }

    /// Whether most values of the column do not open as a comment does.
    fn comments_are_rare_in(&self, column: usize) -> bool {
        let values = &self.grid.columns[column].values;
        let judged = values.iter().take(JUDGED_VALUES);
        let comments = judged.clone().filter(|value| vocabulary::is_comment(value));
        2 * comments.count() < judged.len()
    }

    /// Whether a row of one cell is a heading or a note, and not a product of which little is
    /// known.
    fn is_section(&self, row: usize, column: usize, cell: &str) -> bool {
        if self.is_numeric[column] {
            return Amount::parse(cell).is_none() && !vocabulary::is_missing(cell);
        }

        let words = |text: &str| text.split(' ').count();
        let mut last_product = self.grid.texts(self.last_full_row);
        let is_sentence =
            reads_as_sentence(cell) && last_product.all(|other| words(other) + 1 < words(cell));
        if cell.ends_with(':') || cell.starts_with('#') || is_sentence && row > self.last_full_row {
            return true;
        }
        if self.is_mostly_lone || column != self.first_used_column && !is_sentence {
            return false;
        }

        let line = self.grid.lines[row];
        if self.used_columns == 2 {
            // Here one cell is just one gap, so only the layout can tell.
            return line.place.after_gap || self.is_sectioned && row < self.last_full_row;
        }
        let is_one_more_short_row = self.has_short_rows && line.width == 1 && !self.is_lone[0];
        line.place.after_gap || is_sentence || !is_one_more_short_row
    }
}

fn holds_mostly_numbers(column: &Column) -> bool {
    NumberShare::among(column.values.iter().take(JUDGED_VALUES)).is_half_or_more()
}

/// Whether the lone rows stand as headings do: one first, more later, and never two together.
fn is_sectioned(is_lone: &[bool], last_full_row: usize) -> bool {
    let [true, later @ ..] = &is_lone[..last_full_row] else {
        return false;
    };
    let has_run_of_products = is_lone.windows(2).any(|pair| pair == [false, false]);
    let mut neighbours = is_lone[..last_full_row].windows(2);
    later.contains(&true) && has_run_of_products && neighbours.all(|pair| pair != [true, true])
}

/// Three words or more, not all of them capitalised as in a name.
fn reads_as_sentence(cell: &str) -> bool {
    let mut later_words = cell.split(' ').skip(1);
    cell.split(' ').count() >= 3 && later_words.any(|word| word.starts_with(char::is_lowercase))
}
