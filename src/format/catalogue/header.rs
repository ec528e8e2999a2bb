//! Finds the header among the first rows, under whatever titles and comments stand above it.
//!
//! In a column that holds mostly numbers, a number is called a figure here, and a word a label. A
//! heading is a cell that is known as the name of a column. Rows are counted within the sample.

use super::amount::{Amount, NumberShare, is_word};
use super::notices::Notices;
use super::records::Records;
use super::rows::{Place, Row, SAMPLE_ROWS};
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
    let index = sample.header_row()?;
    let row = &sample.rows[index];
    let line = row.place.line;

    let above = &sample.rows[..index];
    for row in above {
        notices.skip(row.place.line, row.cells(), "a title or a comment");
    }
    let title_row = above.iter().find(|row| !row.lead().starts_with("```"));
    let mut header = Header {
        title: title_row.map_or(String::new(), |row| sample.title(row)),
        place: row.place,
        names: row.cells().map(String::from).collect(),
        depth: index + 1,
    };

    if sample.figures(index) > 0 && sample.labels(index) == 0 && sample.headings(index) == 0 {
        notices.say(format!(
            "Line {line} is taken as the header. If it is a product, put a row of names above it."
        ));
    }

    if let Some(next) = sample.rows.get(index + 1) {
        let next_line = next.place.line;
        if sample.continues_header(index + 1) {
            notices.say(format!(
                "Lines {line} and {next_line} are read as one header."
            ));
            header.names = joined_names(row, next);
            header.depth += 1;
        } else if sample.is_units(index + 1) {
            notices.skip(next_line, next.cells(), "a row of units");
            header.depth += 1;
        }
    }
    Ok(header)
}

/// A name of the upper row also covers the empty cells to its right.
fn joined_names(upper: &Row, lower: &Row) -> Vec<String> {
    let mut names = Vec::new();
    let mut group = "";
    for column in 0..upper.width().max(lower.width()) {
        let above = upper.cell(column);
        let below = lower.cell(column);
        if !above.is_empty() {
            group = above;
        }

        if below.is_empty() || below == above {
            names.push(above.into());
        } else {
            names.push(format!("{group} {below}").trim().into());
        }
    }
    names
}

/// The first rows, and what they say of the columns.
struct Sample<'a> {
    records: &'a Records<'a>,
    rows: Vec<Row>,
    /// By column, whether it holds mostly numbers.
    is_numeric: Vec<bool>,
    is_heading: &'a dyn Fn(&str) -> bool,
}

/// The choice of the header.
impl<'a> Sample<'a> {
    fn new(records: &'a Records<'a>, is_heading: &'a dyn Fn(&str) -> bool) -> Self {
        let rows: Vec<_> = records.rows().take(SAMPLE_ROWS).collect();

        // The later half of the rows with several cells is the likeliest to be products.
        let split: Vec<_> = rows.iter().filter(|row| row.filled().count() > 1).collect();
        let width = rows.iter().map(Row::width).max().unwrap_or(0);
        let mut shares = vec![NumberShare::default(); width];
        for row in &split[split.len() / 2..] {
            for (cell, share) in row.cells().zip(&mut shares) {
                share.add(cell);
            }
        }

        Sample {
            records,
            is_numeric: shares.iter().map(NumberShare::is_half_or_more).collect(),
            rows,
            is_heading,
        }
    }

    fn header_row(&self) -> Result<usize, Fault> {
        let usual_size = self.usual_size();
        let is_full = |&row: &usize| self.filled(row) >= usual_size;
        let Some(first_full) = self.uncommented_rows().find(is_full) else {
            return Ok(0);
        };
        let first = self.header_above(first_full).unwrap_or(first_full);

        let last = self.rows.len() - 1;
        for later in (first + 1..last).take(REACH) {
            if self.replaces(first, later) {
                return Ok(later);
            }
        }

        if self.may_be_title_with_comma(first) {
            fault!(
                self.rows[first].place.offset,
                "this line may be a title or the header: \
                put a title in double quotes, or remove the space after the comma"
            );
        }
        Ok(first)
    }

    /// How many cells a product fills. It is a median, since a footnote with commas may be wider.
    fn usual_size(&self) -> usize {
        let sizes = self.uncommented_rows().map(|row| self.filled(row));
        let mut sizes: Vec<_> = sizes.filter(|&size| size > 1).collect();
        if sizes.is_empty() {
            return 1;
        }

        let mut later_half = sizes.split_off(sizes.len() / 2);
        later_half.sort_unstable();
        later_half[(later_half.len() - 1) / 2]
    }

    /// The header, if it has gaps or a comment's sign and so stands above the first full row.
    fn header_above(&self, full: usize) -> Option<usize> {
        let lacks_only_first = |row: usize| {
            self.rows[row].cell(0).is_empty()
                && !self.rows[full].cell(0).is_empty()
                && self.filled(row) + 1 >= self.filled(full)
        };

        let candidates = (0..full).filter(|&row| self.filled(row) > 1 || lacks_only_first(row));
        let mut best = candidates.max_by_key(|&row| self.header_rank(row))?;
        if best > 0 && self.filled(best - 1) > 1 && self.continues_header(best) {
            best -= 1;
        }

        let has_headings = self.headings(best) > 0;
        let is_wide_enough = self.rows[best].width() >= self.filled(full);
        let could_be_product = self.labels(full) == 0 && self.headings(full) == 0;
        let is_header = self.is_product(full) && (has_headings || is_wide_enough)
            || could_be_product && (has_headings || lacks_only_first(best));
        is_header.then_some(best)
    }

    /// The greater it is, the more the row is like a header.
    fn header_rank(&self, row: usize) -> impl Ord {
        let has_no_figures = self.figures(row) == 0;
        let is_no_comment = !self.is_comment(row);
        (
            self.headings(row),
            has_no_figures,
            self.filled(row),
            is_no_comment,
        )
    }

    /// Whether `later` is the header, and `first` only a title that is as wide as the table.
    fn replaces(&self, first: usize, later: usize) -> bool {
        let is_adjacent = later == first + 1;
        let least_size = self.filled(first).min(self.filled(later + 1)).max(2);
        if self.filled(later) < least_size
            || self.figures(later) > 0
            || self.is_comment(later)
            || self.is_units(later)
            || is_adjacent && self.continues_header(later)
        {
            return false;
        }

        let upper = &self.rows[first];
        let lower = &self.rows[later];
        let is_wider = self.filled(later) > upper.width();
        let has_labels = self.labels(later) > 0;
        let headings = self.headings(later);

        // Once products have begun, a row of names is the header again or that of another table.
        let is_detail = |row: usize| self.figures(row) == 0 || self.rows[row].lead().ends_with(':');
        let precedes_products = (first + 1..later).all(is_detail);
        if self.headings(first) > 0 {
            let is_better =
                has_labels && headings > self.headings(first) || is_wider && headings > 0;
            return precedes_products && is_better;
        }

        // "name" and "type" under "Field" and "Kind" are values.
        let is_capitalised = |cell: &str| cell.starts_with(char::is_uppercase);
        let drops_capitals =
            upper.cells().all(is_capitalised) && !lower.cells().any(is_capitalised);
        if headings > 1 && !drops_capitals || headings > 0 && has_labels {
            return precedes_products || lower.place.after_gap;
        }

        let numbers_above = upper.cells().filter_map(Amount::parse).count();
        let is_set_apart = lower.place.after_gap
            || self.figures(first) > 0
            || is_adjacent && numbers_above == 1
            || upper.lead().ends_with(':')
            || self.is_prose(first);
        precedes_products
            && !self.is_product(later)
            && (has_labels && is_set_apart || is_wider && is_adjacent)
    }

    /// `Lamps, spring range` over a row of words could be a title as well as a header of two names.
    fn may_be_title_with_comma(&self, row: usize) -> bool {
        let next = self.rows.get(row + 1);
        self.rows[row].width() == 2
            && self.rows[row].cell(1).contains(' ')
            && next.is_some_and(|next| next.cells().all(is_word))
            && self.is_prose(row)
            && self.headings(row) == 0
    }

    fn title(&self, row: &Row) -> String {
        let line = self.records.line(row.place);
        let filled = row.filled().count();
        let is_split_sentence = filled > 1 && filled == row.width() && !line.contains('"');

        let title = if is_split_sentence { line } else { row.lead() };
        title.trim_start_matches(['#', '/', ' ']).into()
    }
}

/// What one row looks like.
impl Sample<'_> {
    fn uncommented_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&row| !self.is_comment(row))
    }

    fn filled(&self, row: usize) -> usize {
        self.rows[row].filled().count()
    }

    fn in_numeric_columns(&self, row: usize) -> impl Iterator<Item = &str> {
        let cells = self.rows[row].cells().zip(&self.is_numeric);
        cells.filter_map(|(cell, is_numeric)| is_numeric.then_some(cell))
    }

    /// A run of years names columns, and does not count.
    fn figures(&self, row: usize) -> usize {
        let figures: Vec<_> = self
            .in_numeric_columns(row)
            .filter(|cell| Amount::parse(cell).is_some())
            .collect();

        if is_run_of_years(&figures) {
            return 0;
        }
        figures.len()
    }

    fn labels(&self, row: usize) -> usize {
        let cells = self.in_numeric_columns(row);
        cells.filter(|cell| is_word(cell)).count()
    }

    fn headings(&self, row: usize) -> usize {
        let cells = self.rows[row].filled();
        cells.filter(|cell| (self.is_heading)(cell)).count()
    }

    /// A product has figures, or shares a value with a product further down.
    fn is_product(&self, row: usize) -> bool {
        let own = &self.rows[row];
        let is_akin = |other: &Row| {
            let mut pairs = own.cells().zip(other.cells());
            let shares_a_value = pairs.any(|(one, other)| one == other && !one.is_empty());
            shares_a_value && own.cells().ne(other.cells())
        };

        self.headings(row) == 0
            && (self.figures(row) > 0 || self.rows[row + 1..].iter().any(is_akin))
    }

    fn is_comment(&self, row: usize) -> bool {
        let lead = self.rows[row].lead();
        vocabulary::is_comment(lead) || lead.starts_with('#') && self.spaces_commas(&self.rows[row])
    }

    /// Whether the row alone spaces its commas, as a sentence does.
    fn is_prose(&self, row: usize) -> bool {
        let next = self.rows.get(row + 1);
        self.records.delimiter == Some(b',')
            && self.spaces_commas(&self.rows[row])
            && next.is_some_and(|next| !self.spaces_commas(next))
    }

    fn spaces_commas(&self, row: &Row) -> bool {
        self.records.line(row.place).contains(", ")
    }

    /// Whether the row gives the unit of each column.
    fn is_units(&self, row: usize) -> bool {
        let own = &self.rows[row];
        let has_no_name = !is_word(own.cell(0));
        let belongs = |(cell, &is_numeric): (&str, &bool)| {
            let is_caption = ["unit", "units", "-"].contains(&cell.to_lowercase().as_str());
            cell.is_empty() || is_unit(cell) || is_caption || is_numeric && has_no_name
        };

        self.labels(row) > 0
            && self.figures(row) == 0
            && own.cells().zip(&self.is_numeric).all(belongs)
            && own.filled().any(is_unit)
    }

    /// Whether the row names the parts of a column that the row above names as a whole.
    fn continues_header(&self, row: usize) -> bool {
        let upper = &self.rows[row - 1];
        let lower = &self.rows[row];
        let is_part = |column: usize| {
            let whole = upper.cell(column - 1);
            let is_covered = upper.cell(column).is_empty() || upper.cell(column) == whole;
            is_covered && !whole.is_empty() && !lower.cell(column).is_empty()
        };

        self.labels(row) > 0
            && self.figures(row) == 0
            && !upper.cell(0).is_empty()
            && (lower.cell(0).is_empty() || lower.cell(0) == upper.cell(0))
            && (1..lower.width()).any(is_part)
    }
}

fn is_unit(cell: &str) -> bool {
    let is_bracketed = cell.starts_with(['(', '[']) && cell.ends_with([')', ']']);
    is_word(cell) && (is_bracketed || units::is_known(cell))
}

fn is_run_of_years(cells: &[&str]) -> bool {
    let mut years = Vec::new();
    for cell in cells {
        let Ok(year @ 1900..2100) = cell.parse::<u32>() else {
            return false;
        };
        years.push(year);
    }
    years.len() > 1 && years.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1)
}
