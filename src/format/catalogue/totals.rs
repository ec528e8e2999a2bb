//! Finds the rows that sum up others. A product may be called "Total", so the name alone does not decide.

use super::amount::{Amount, Mark};
use super::grid::Grid;
use super::notices::Notices;
use super::vocabulary::{self, Summary};

const TOTAL: &str = "a total";

/// A number under each of the two decimal marks, since the column's own is not settled yet.
type Readings = [f64; 2];

/// The running sums of one column of numbers.
struct Sums {
    column: usize,
    numbers: Vec<Option<Readings>>,
    whole: Readings,
    /// Since the last total or section.
    part: Readings,
}

impl Sums {
    fn new(grid: &Grid, column: usize) -> Self {
        let readings = |value: &String| {
            Amount::parse(value)
                .map(|amount| [Mark::Point, Mark::Comma].map(|mark| amount.float(mark)))
        };
        let numbers = grid.columns[column].values.iter().map(readings).collect();
        Sums {
            column,
            numbers,
            whole: [0.0; 2],
            part: [0.0; 2],
        }
    }

    fn number(&self, row: &[u32]) -> Option<Readings> {
        self.numbers[row[self.column] as usize]
    }

    fn add(&mut self, row: &[u32]) {
        for (mark, number) in self.number(row).into_iter().flatten().enumerate() {
            self.whole[mark] += number;
            self.part[mark] += number;
        }
    }

    /// Whether the row has most of the whole sum or more, as a total does that was not kept up to date.
    fn are_reached_in(&self, row: &[u32]) -> bool {
        self.number(row).is_some_and(|number| {
            number
                .into_iter()
                .zip(self.whole)
                .all(|(a, b)| b > 0.0 && a >= 0.8 * b)
        })
    }

    /// A sheet adds exact numbers and shows rounded ones, so a total may be a little off.
    fn are_in(&self, row: &[u32]) -> bool {
        let is_near = |a: f64, b: f64| a != 0.0 && (a - b).abs() <= 0.002 * a.abs();
        let matches = |number: Readings, sums: Readings| {
            number.into_iter().zip(sums).any(|(a, b)| is_near(a, b))
        };
        self.number(row)
            .is_some_and(|number| matches(number, self.whole) || matches(number, self.part))
    }
}

/// Gives the totals their role. Rows that have one already are not summed.
pub fn mark(
    grid: &Grid,
    numeric: &[bool],
    roles: &mut [Option<&'static str>],
    notices: &mut Notices,
) {
    // The first cell that is not empty, with its column.
    let lead = |row: usize| {
        grid.texts(row)
            .enumerate()
            .find(|(_, cell)| !cell.is_empty())
            .unwrap_or((0, ""))
    };
    let is_unnamed = |row: usize| numeric[lead(row).0] && numeric[..lead(row).0].contains(&false);
    let summaries: Vec<_> = (0..roles.len())
        .map(|row| vocabulary::summary(lead(row).1))
        .collect();
    let last_plain =
        (0..roles.len()).rfind(|&row| roles[row].is_none() && summaries[row].is_none());
    if !numeric.contains(&true)
        || summaries.iter().all(Option::is_none) && !(0..roles.len()).any(is_unnamed)
    {
        return;
    }
    let mut sums: Vec<_> = (0..numeric.len())
        .filter(|&at| numeric[at])
        .map(|at| Sums::new(grid, at))
        .collect();
    let mut products = 0;
    for (row, summary) in summaries.into_iter().enumerate() {
        let cells = grid.row(row);
        if roles[row].is_none() && (summary.is_some() || is_unnamed(row)) {
            let (column, label) = lead(row);
            let is_worded =
                |at: usize| at != column && !numeric[at] && grid.columns[at].values.len() > 1;
            let others: Vec<_> = grid
                .texts(row)
                .enumerate()
                .filter(|&(at, _)| is_worded(at))
                .collect();
            let is_bare = others.iter().all(|(_, cell)| vocabulary::is_missing(cell));
            let has_gaps = is_bare && !others.is_empty();
            let is_last = last_plain.is_some_and(|last| row > last);
            let adds_up = sums.iter().any(|sums| sums.are_in(cells));
            let has_figures = sums.iter().any(|sums| sums.number(cells).is_some());
            let is_total = match summary {
                Some(Summary::Sum) => {
                    let is_stale = is_last
                        && products > 1
                        && sums.iter().any(|sums| sums.are_reached_in(cells));
                    has_gaps
                        || numeric[column]
                        || adds_up && products > 1
                        || is_bare && (adds_up || is_stale || !has_figures)
                }
                Some(Summary::NamedSum) => adds_up && (is_bare || is_last && products > 1),
                Some(Summary::Mean) => is_bare && is_last,
                Some(Summary::Statistic) => is_last && row > 0 && roles[row - 1] == Some(TOTAL),
                None => adds_up && is_bare && products > 1,
            };
            if is_total {
                roles[row] = Some(TOTAL);
            } else if summary.is_some_and(|summary| summary != Summary::Statistic) && is_bare {
                let line = grid.lines[row].place.line;
                notices
                    .say(format!("Line {line}, \"{label}\", is taken as a product: it does not sum the rows above."));
            }
        }
        for sums in &mut sums {
            match roles[row] {
                None => sums.add(cells),
                Some(_) => sums.part = [0.0; 2],
            }
        }
        products += usize::from(roles[row].is_none());
    }
}
