//! Finds the rows that sum up others. A product may be called "Total", so the name alone does not
//! decide.

use super::amount::{Amount, Mark};
use super::grid::Grid;
use super::notices::Notices;
use super::row_kind::RowKind;
use super::vocabulary::{self, Summary};

/// A sheet adds exact numbers and shows rounded ones, so a total may be off by this share of
/// itself.
const ROUNDING: f64 = 0.002;
/// A total that was not kept up to date still has this share of the true sum.
const STALE_SHARE: f64 = 0.8;

/// Marks the totals among the rows that pass for products. Only products are summed.
pub fn mark(grid: &Grid, is_numeric: &[bool], kinds: &mut [RowKind], notices: &mut Notices) {
    if !is_numeric.contains(&true) {
        return;
    }
    let rows = 0..kinds.len();
    let leads: Vec<_> = rows.clone().map(|row| Lead::of(grid, row)).collect();
    if !leads.iter().any(|lead| lead.may_open_total(is_numeric)) {
        return;
    }

    let is_plain = |&row: &usize| kinds[row] == RowKind::Product && leads[row].summary.is_none();
    let last_plain_row = rows.clone().rfind(is_plain);
    let mut tally = Tally::new(grid, is_numeric);

    for (row, lead) in leads.iter().enumerate() {
        if kinds[row] == RowKind::Product && lead.may_open_total(is_numeric) {
            let candidate = Candidate {
                row,
                lead,
                words: OtherWords::of(grid, is_numeric, row, lead),
                is_last: last_plain_row.is_some_and(|last| row > last),
                follows_total: row > 0 && kinds[row - 1] == RowKind::Total,
            };

            if tally.is_total(&candidate) {
                kinds[row] = RowKind::Total;
            } else if candidate.looks_like_total() {
                notices.say(format!(
                    "Line {}, \"{}\", is taken as a product: it does not sum the rows above.",
                    grid.lines[row].place.line, lead.text
                ));
            }
        }
        tally.pass(row, kinds[row]);
    }
}

/// The first cell of a row that is not empty.
struct Lead<'a> {
    column: usize,
    text: &'a str,
    summary: Option<Summary>,
}

impl Lead<'_> {
    fn of(grid: &Grid, row: usize) -> Lead<'_> {
        let (column, text) = grid.filled(row).next().unwrap_or((0, ""));
        let summary = vocabulary::summary(text);
        Lead {
            column,
            text,
            summary,
        }
    }

    /// A total is named as one, or has no name where products have theirs.
    fn may_open_total(&self, is_numeric: &[bool]) -> bool {
        let is_unnamed = is_numeric[self.column] && is_numeric[..self.column].contains(&false);
        self.summary.is_some() || is_unnamed
    }
}

/// What a row has, beside its lead, in the columns where products differ by words.
#[derive(Clone, Copy, PartialEq)]
enum OtherWords {
    NoSuchColumn,
    AllMissing,
    Present,
}

impl OtherWords {
    fn of(grid: &Grid, is_numeric: &[bool], row: usize, lead: &Lead) -> OtherWords {
        let mut found = OtherWords::NoSuchColumn;
        for (column, cell) in grid.texts(row).enumerate() {
            let tells_products_apart = grid.columns[column].values.len() > 1;
            if column == lead.column || is_numeric[column] || !tells_products_apart {
                continue;
            }
            if !vocabulary::is_missing(cell) {
                return OtherWords::Present;
            }
            found = OtherWords::AllMissing;
        }
        found
    }
}

/// A row that may be a total.
struct Candidate<'a> {
    row: usize,
    lead: &'a Lead<'a>,
    words: OtherWords,
    /// Whether no plain product comes after it.
    is_last: bool,
    follows_total: bool,
}

impl Candidate<'_> {
    fn is_bare(&self) -> bool {
        self.words != OtherWords::Present
    }

    fn looks_like_total(&self) -> bool {
        self.is_bare() && !matches!(self.lead.summary, None | Some(Summary::Statistic))
    }
}

/// The sums of the products so far.
struct Tally<'a> {
    grid: &'a Grid,
    is_numeric: &'a [bool],
    sums: Vec<ColumnSums>,
    products: usize,
}

impl<'a> Tally<'a> {
    fn new(grid: &'a Grid, is_numeric: &'a [bool]) -> Self {
        let numeric_columns = (0..is_numeric.len()).filter(|&column| is_numeric[column]);
        let sums = numeric_columns.map(|column| ColumnSums::new(grid, column));
        Tally {
            grid,
            is_numeric,
            sums: sums.collect(),
            products: 0,
        }
    }

    /// A product is added, and any other row starts a new part.
    fn pass(&mut self, row: usize, kind: RowKind) {
        if kind == RowKind::Product {
            self.products += 1;
            for sums in &mut self.sums {
                sums.add(self.grid.row(row));
            }
        } else {
            for sums in &mut self.sums {
                sums.part = ZERO;
            }
        }
    }

    fn is_total(&self, candidate: &Candidate) -> bool {
        let cells = self.grid.row(candidate.row);
        let is_bare = candidate.is_bare();
        let adds_up = self.sums.iter().any(|sums| sums.are_in(cells));
        // The sum of one product proves little, since any like product matches it.
        let sums_several = self.products > 1;

        match candidate.lead.summary {
            Some(Summary::Sum) => {
                let has_figures = self.sums.iter().any(|sums| sums.number(cells).is_some());
                let is_stale = candidate.is_last
                    && sums_several
                    && self.sums.iter().any(|sums| sums.are_reached_in(cells));

                candidate.words == OtherWords::AllMissing
                    || self.is_numeric[candidate.lead.column]
                    || adds_up && sums_several
                    || is_bare && (adds_up || is_stale || !has_figures)
            }
            Some(Summary::NamedSum) => adds_up && (is_bare || candidate.is_last && sums_several),
            Some(Summary::Mean) => is_bare && candidate.is_last,
            Some(Summary::Statistic) => candidate.is_last && candidate.follows_total,
            None => adds_up && is_bare && sums_several,
        }
    }
}

/// A number under each of the two decimal marks, since the column's own is not settled yet.
type Readings = [f64; 2];

const MARKS: [Mark; 2] = [Mark::Point, Mark::Comma];
const ZERO: Readings = [0.0; 2];

/// The running sums of one column of numbers.
struct ColumnSums {
    column: usize,
    /// For each of the column's values.
    numbers: Vec<Option<Readings>>,
    whole: Readings,
    /// Since the last total or section.
    part: Readings,
}

impl ColumnSums {
    fn new(grid: &Grid, column: usize) -> Self {
        let readings = |value: &str| {
            let amount = Amount::parse(value)?;
            Some(MARKS.map(|mark| amount.float(mark)))
        };
        ColumnSums {
            column,
            numbers: grid.columns[column].values.iter().map(readings).collect(),
            whole: ZERO,
            part: ZERO,
        }
    }

    fn number(&self, row: &[u32]) -> Option<Readings> {
        self.numbers[row[self.column] as usize]
    }

    fn add(&mut self, row: &[u32]) {
        let Some(readings) = self.number(row) else {
            return;
        };
        for (mark, number) in readings.into_iter().enumerate() {
            self.whole[mark] += number;
            self.part[mark] += number;
        }
    }

    /// Whether the row has the whole sum or that of the part, under either mark.
    fn are_in(&self, row: &[u32]) -> bool {
        let Some(readings) = self.number(row) else {
            return false;
        };
        readings.into_iter().enumerate().any(|(mark, shown)| {
            let is_near = |sum: f64| (shown - sum).abs() <= ROUNDING * shown.abs();
            shown != 0.0 && (is_near(self.whole[mark]) || is_near(self.part[mark]))
        })
    }

    /// Whether the row has most of the whole sum or more, under both marks.
    fn are_reached_in(&self, row: &[u32]) -> bool {
        let Some(readings) = self.number(row) else {
            return false;
        };
        let mut pairs = readings.into_iter().zip(self.whole);
        pairs.all(|(shown, sum)| sum > 0.0 && shown >= STALE_SHARE * sum)
    }
}
