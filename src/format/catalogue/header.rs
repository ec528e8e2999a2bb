//! Finds the header among the first rows, under whatever titles and comments stand above it.

use super::amount::Amount;
use super::notices::Notices;
use super::records::{Place, Records, Row, SAMPLE};
use super::{units, vocabulary};
use crate::base::Fault;
use crate::base::error::fault;

/// How far under the first full row the header may still be.
const REACH: usize = 12;

pub struct Header {
    pub title: String,
    pub place: Place,
    /// As written, so some may be empty or alike.
    pub names: Vec<String>,
    /// The number of rows above the first product.
    pub depth: usize,
}

/// The first rows, and what they say of the columns.
struct Sample<'a> {
    records: &'a Records<'a>,
    rows: Vec<Row>,
    /// By column, whether it holds mostly numbers.
    numeric: Vec<bool>,
    is_heading: &'a dyn Fn(&str) -> bool,
}

/// `is_heading` knows some of the names that a column may have.
pub fn find(
    records: &Records,
    is_heading: &dyn Fn(&str) -> bool,
    notices: &mut Notices,
) -> Result<Header, Fault> {
    let sample = Sample::new(records, is_heading);
    if sample.rows.is_empty() {
        fault!(0, "there is no header row");
    }
    let at = sample.header()?;
    let (above, row) = (&sample.rows[..at], &sample.rows[at]);
    for row in above {
        notices.skip(row.place.line, row.cells(), "a title or a comment");
    }
    let title = above
        .iter()
        .find(|row| !row.lead().starts_with("```"))
        .map(|row| sample.title(row));
    let names = row.cells().map(String::from).collect();
    let mut header = Header {
        title: title.unwrap_or_default(),
        place: row.place,
        names,
        depth: at + 1,
    };
    if sample.figures(at) > 0 && sample.labels(at) == 0 && sample.headings(at) == 0 {
        let line = row.place.line;
        notices.say(format!(
            "Line {line} is taken as the header. If it is a product, put a row of names above it."
        ));
    }
    if let Some(next) = sample.rows.get(at + 1) {
        if sample.is_units(at + 1) && !sample.continues_header(at + 1) {
            notices.skip(next.place.line, next.cells(), "a row of units");
            header.depth += 1;
        } else if sample.continues_header(at + 1) {
            notices.say(format!(
                "Lines {} and {} are read as one header.",
                row.place.line, next.place.line
            ));
            header.names = joined_names(row, next);
            header.depth += 1;
        }
    }
    Ok(header)
}

/// A name of the upper row also covers the empty cells to its right.
fn joined_names(upper: &Row, lower: &Row) -> Vec<String> {
    let mut group = "";
    let name = |column| {
        let (above, below) = (upper.cell(column), lower.cell(column));
        group = if above.is_empty() { group } else { above };
        if below.is_empty() || below == above {
            above.into()
        } else {
            format!("{group} {below}").trim().into()
        }
    };
    (0..upper.width().max(lower.width())).map(name).collect()
}

fn is_word(cell: &str) -> bool {
    !vocabulary::is_missing(cell) && Amount::parse(cell).is_none()
}

impl<'a> Sample<'a> {
    fn new(records: &'a Records<'a>, is_heading: &'a dyn Fn(&str) -> bool) -> Self {
        let rows: Vec<_> = records.rows().take(SAMPLE).collect();
        let mut votes = vec![(0, 0); rows.iter().map(Row::width).max().unwrap_or(0)];
        let split: Vec<_> = rows.iter().filter(|row| row.filled().count() > 1).collect();
        for row in &split[split.len() / 2..] {
            for (cell, (numbers, words)) in row.cells().zip(&mut votes) {
                *numbers += usize::from(Amount::parse(cell).is_some());
                *words += usize::from(is_word(cell));
            }
        }
        let numeric = votes
            .into_iter()
            .map(|(numbers, words)| numbers >= words.max(1))
            .collect();
        Sample {
            records,
            rows,
            numeric,
            is_heading,
        }
    }

    fn filled(&self, row: usize) -> usize {
        self.rows[row].filled().count()
    }

    fn in_numeric_columns(&self, row: usize) -> impl Iterator<Item = &str> {
        self.rows[row]
            .cells()
            .zip(&self.numeric)
            .filter(|(_, numeric)| **numeric)
            .map(|(cell, _)| cell)
    }

    /// The numbers that the row has in columns of numbers. A run of years names columns, and does not count.
    fn figures(&self, row: usize) -> usize {
        let figures: Vec<_> = self
            .in_numeric_columns(row)
            .filter(|cell| Amount::parse(cell).is_some())
            .collect();
        let year = |cell: &str| {
            cell.parse::<u32>()
                .ok()
                .filter(|year| (1900..2100).contains(year))
        };
        let follows = |pair: &[&str]| {
            year(pair[0])
                .zip(year(pair[1]))
                .is_some_and(|(a, b)| a.abs_diff(b) == 1)
        };
        if figures.len() > 1 && figures.windows(2).all(follows) {
            0
        } else {
            figures.len()
        }
    }

    /// The words that the row has in columns of numbers.
    fn labels(&self, row: usize) -> usize {
        self.in_numeric_columns(row)
            .filter(|cell| is_word(cell))
            .count()
    }

    fn headings(&self, row: usize) -> usize {
        self.rows[row]
            .filled()
            .filter(|cell| (self.is_heading)(cell))
            .count()
    }

    /// A product has figures, or shares a value with a product further down.
    fn is_product(&self, row: usize) -> bool {
        let own = &self.rows[row];
        let shares = |other: &Row| {
            own.cells()
                .zip(other.cells())
                .any(|(a, b)| a == b && !a.is_empty())
        };
        let is_copy = |other: &Row| own.cells().eq(other.cells());
        let recurs = || {
            self.rows[row + 1..]
                .iter()
                .any(|other| shares(other) && !is_copy(other))
        };
        self.headings(row) == 0 && (self.figures(row) > 0 || recurs())
    }

    fn is_comment(&self, row: usize) -> bool {
        let lead = self.rows[row].lead();
        vocabulary::is_comment(lead)
            || lead.starts_with('#') && self.records.line(self.rows[row].place).contains(", ")
    }

    fn title(&self, row: &Row) -> String {
        let line = self.records.line(row.place);
        let is_prose =
            row.filled().count() > 1 && row.filled().count() == row.width() && !line.contains('"');
        if is_prose { line } else { row.lead() }
            .trim_start_matches(['#', '/', ' '])
            .into()
    }

    fn header(&self) -> Result<usize, Fault> {
        let uncommented = || (0..self.rows.len()).filter(|&row| !self.is_comment(row));
        let mut sizes: Vec<_> = uncommented()
            .map(|row| self.filled(row))
            .filter(|&size| size > 1)
            .collect();
        let half = sizes.len() / 2;
        let lower = &mut sizes[half..];
        lower.sort_unstable();
        // A footnote with commas in it may be wider than any product.
        let usual = lower
            .get(lower.len().saturating_sub(1) / 2)
            .copied()
            .unwrap_or(1);
        let Some(full) = uncommented().find(|&row| self.filled(row) >= usual) else {
            return Ok(0);
        };
        let first = self.header_above(full).unwrap_or(full);
        let below = (first + 1..self.rows.len().saturating_sub(1)).take(REACH);
        if let Some(better) = below.into_iter().find(|&row| self.replaces(first, row)) {
            return Ok(better);
        }
        let is_wordy = |row: usize| {
            self.rows
                .get(row)
                .is_some_and(|row| row.cells().all(is_word))
        };
        if self.rows[first].width() == 2
            && self.rows[first].cell(1).contains(' ')
            && is_wordy(first + 1)
            && self.is_prose(first)
            && self.headings(first) == 0
        {
            fault!(
                self.rows[first].place.offset,
                "this line may be a title or the header: put a title in double quotes, or remove the space after the comma"
            );
        }
        Ok(first)
    }

    /// The header, if it has gaps or a comment's sign and so stands above the first full row.
    fn header_above(&self, full: usize) -> Option<usize> {
        let lacks_only_first = |row: usize| {
            let own = &self.rows[row];
            own.cell(0).is_empty()
                && !self.rows[full].cell(0).is_empty()
                && self.filled(row) + 1 >= self.filled(full)
        };
        let candidates = (0..full).filter(|&row| self.filled(row) > 1 || lacks_only_first(row));
        let rank = |&row: &usize| {
            (
                self.headings(row),
                self.figures(row) == 0,
                self.filled(row),
                !self.is_comment(row),
            )
        };
        let mut best = candidates.max_by_key(rank)?;
        if best > 0 && self.filled(best - 1) > 1 && self.continues_header(best) {
            best -= 1;
        }
        let could_be_product = self.labels(full) == 0 && self.headings(full) == 0;
        let is_header = self.is_product(full) && self.rows[best].width() >= self.filled(full)
            || self.is_product(full) && self.headings(best) > 0
            || could_be_product && (self.headings(best) > 0 || lacks_only_first(best));
        is_header.then_some(best)
    }

    /// Whether the row alone spaces its commas, as a sentence does.
    fn is_prose(&self, row: usize) -> bool {
        let is_spaced = |row: &Row| self.records.line(row.place).contains(", ");
        self.records.delimiter == Some(b',')
            && is_spaced(&self.rows[row])
            && self.rows.get(row + 1).is_some_and(|next| !is_spaced(next))
    }

    /// Whether `later` is the header, and `first` only a title that is as wide as the table.
    fn replaces(&self, first: usize, later: usize) -> bool {
        let is_wider = self.rows[later].filled().count() > self.rows[first].width();
        if self.filled(later) < self.filled(first).min(self.filled(later + 1)).max(2)
            || self.figures(later) > 0
            || self.is_comment(later)
            || self.is_units(later)
            || self.continues_header(later) && later == first + 1
        {
            return false;
        }
        let (labels, headings) = (self.labels(later), self.headings(later));
        // Once products have begun, a row of names is the header again or that of another table.
        let is_detail = |row: usize| self.figures(row) == 0 || self.rows[row].lead().ends_with(':');
        let is_next = (first + 1..later).all(is_detail);
        if self.headings(first) > 0 {
            return is_next
                && (labels > 0 && headings > self.headings(first) || is_wider && headings > 0);
        }
        // "name" and "type" under "Field" and "Kind" are values.
        let is_capital = |cell: &str| cell.starts_with(char::is_uppercase);
        let is_humbler =
            self.rows[first].cells().all(is_capital) && !self.rows[later].cells().any(is_capital);
        if headings > 1 && !is_humbler || headings > 0 && labels > 0 {
            return is_next || self.rows[later].place.after_gap;
        }
        let is_set_apart = self.rows[later].place.after_gap
            || self.figures(first) > 0
            || later == first + 1
                && self.rows[first]
                    .cells()
                    .filter(|cell| Amount::parse(cell).is_some())
                    .count()
                    == 1
            || self.rows[first].lead().ends_with(':')
            || self.is_prose(first);
        is_next
            && !self.is_product(later)
            && (labels > 0 && is_set_apart || is_wider && later == first + 1)
    }

    fn is_units(&self, row: usize) -> bool {
        let is_unit = |cell: &str| {
            let is_bracketed = cell.starts_with(['(', '[']) && cell.ends_with([')', ']']);
            is_word(cell) && (is_bracketed || units::is_known(cell))
        };
        let is_caption =
            |cell: &str| ["unit", "units", "-"].contains(&cell.to_lowercase().as_str());
        self.labels(row) > 0
            && self.figures(row) == 0
            && self.rows[row]
                .cells()
                .zip(&self.numeric)
                .all(|(cell, &numeric)| {
                    cell.is_empty()
                        || is_unit(cell)
                        || is_caption(cell)
                        || numeric && !is_word(self.rows[row].cell(0))
                })
            && self.rows[row].filled().any(is_unit)
    }

    /// Whether the row names the parts of a column that the row above names as a whole.
    fn continues_header(&self, row: usize) -> bool {
        let (upper, lower) = (&self.rows[row - 1], &self.rows[row]);
        let spans = |column: usize| {
            let is_covered =
                upper.cell(column).is_empty() || upper.cell(column) == upper.cell(column - 1);
            is_covered && !upper.cell(column - 1).is_empty() && !lower.cell(column).is_empty()
        };
        self.labels(row) > 0
            && self.figures(row) == 0
            && !upper.cell(0).is_empty()
            && (lower.cell(0).is_empty() || lower.cell(0) == upper.cell(0))
            && (1..lower.width()).any(spans)
    }
}
