//! Decides from a whole column whether it holds numbers, and which.

use rustc_hash::FxHashSet;

use super::amount::{Amount, Evidence, Mark};
use super::convention::{Signs, Verdict};
use super::grid::{Column, Grid};
use super::notices::Notices;
use super::{units, vocabulary};
use crate::base::text::{first_few, quoted};
use crate::model::Decimal;
use crate::model::number::MOST_DECIMALS;

/// Computed fractions keep this many digits of their column's largest number.
const KEPT_DIGITS: i32 = 12;
/// More units than this are no units, but the ends of names.
const MOST_UNITS: usize = 16;

pub enum Content {
    Words,
    /// Ids, postcodes or versions, in which every digit counts as written.
    Labels,
    /// For each of the column's values; `None` where the number is missing.
    Numbers(Vec<Option<Number>>),
    /// Numbers that cannot be compared, with the cause and the way to settle it.
    Unclear(String),
}

pub struct Number {
    pub size: Decimal,
    /// Which of the column's units it is written in.
    pub unit: u8,
    /// How to show it, where the cell would mislead in a program that writes decimal points.
    pub respelled: Option<Box<str>>,
}

/// A column in which every value is an amount or is missing.
struct Amounts<'a> {
    column: &'a Column,
    cells: Vec<Option<Amount<'a>>>,
    /// In order of appearance.
    units: Vec<&'a str>,
    signs: Signs,
}

/// What each column holds. `exact` are cells that a workbook stored as numbers.
pub fn contents(
    grid: &Grid,
    delimiter: Option<u8>,
    exact: Option<&FxHashSet<String>>,
    notices: &mut Notices,
) -> Vec<Content> {
    let columns: Vec<_> = (0..grid.columns.len())
        .map(|at| Amounts::of(grid, at, exact, notices))
        .collect();
    let mut file = Signs::default();
    columns
        .iter()
        .flatten()
        .for_each(|amounts| file.join(&amounts.signs));
    let content = |column: Result<Amounts, Content>| match column {
        Err(content) => content,
        Ok(amounts) => amounts.numbers(&file, delimiter, notices).map_or_else(
            |cause| {
                notices.say(format!(
                    "{} cannot be used as a number: {cause}.",
                    amounts.column.name
                ));
                Content::Unclear(cause)
            },
            Content::Numbers,
        ),
    };
    columns.into_iter().map(content).collect()
}

/// Says so if a word or two keep a column from being numbers.
fn report_stray_word(grid: &Grid, at: usize, stray: usize, notices: &mut Notices) {
    const JUDGED: usize = 1000;
    let Column { name, values } = &grid.columns[at];
    let judged = || {
        values
            .iter()
            .take(JUDGED)
            .filter(|value| !vocabulary::is_missing(value))
    };
    let numbers = judged()
        .filter(|value| Amount::parse(value).is_some())
        .count();
    if 2 * numbers > judged().count() && !vocabulary::names_labels(name) {
        let (word, line) = (quoted(&values[stray]), grid.place_of(at, stray).line);
        notices.say(format!(
            "{name} is read as text, since {word} on line {line} is no number. To compare it, write a number or n/a there."
        ));
    }
}

impl<'a> Amounts<'a> {
    /// The error is what the column holds instead.
    fn of(
        grid: &'a Grid,
        at: usize,
        exact: Option<&FxHashSet<String>>,
        notices: &mut Notices,
    ) -> Result<Self, Content> {
        let column = &grid.columns[at];
        let mut amounts = Amounts {
            column,
            cells: Vec::new(),
            units: Vec::new(),
            signs: Signs::default(),
        };
        for (index, value) in column.values.iter().enumerate() {
            let mut cell = Amount::parse(value);
            if let Some(amount) = &mut cell {
                if exact.is_some_and(|exact| exact.contains(value)) {
                    amount.evidence = Evidence::Proves(Mark::Point);
                }
                amounts.signs.add(amount);
                if !amounts.units.contains(&amount.unit) {
                    amounts.units.push(amount.unit);
                }
            } else if !vocabulary::is_missing(value) {
                report_stray_word(grid, at, index, notices);
                return Err(Content::Words);
            }
            if amounts.units.len() > MOST_UNITS {
                return Err(Content::Words);
            }
            amounts.cells.push(cell);
        }
        let is_known = |unit: &&str| unit.is_empty() || units::is_known(unit);
        let is_label = |amount: &Amount| {
            amount.evidence == Evidence::Whole
                && (amount.has_leading_zero() || amount.digits.len() > 18)
        };
        if amounts.units.is_empty()
            || amounts.units.len() > 1 && !amounts.units.iter().all(is_known)
        {
            Err(Content::Words)
        } else if vocabulary::names_labels(&column.name)
            || amounts.cells.iter().flatten().any(is_label)
        {
            Err(Content::Labels)
        } else {
            Ok(amounts)
        }
    }

    /// The values that have a number.
    fn written(&self) -> impl Iterator<Item = (&'a str, &Amount<'a>)> {
        self.column
            .values
            .iter()
            .zip(&self.cells)
            .filter_map(|(value, cell)| Some((value.as_str(), cell.as_ref()?)))
    }

    fn mark(
        &self,
        file: &Signs,
        delimiter: Option<u8>,
        notices: &mut Notices,
    ) -> Result<Mark, String> {
        let name = &self.column.name;
        let verdict = self.signs.verdict(name, file, delimiter);
        let doubtful = self
            .written()
            .find(|(_, amount)| matches!(amount.evidence, Evidence::Doubtful(_)));
        let Some((value, amount)) = doubtful else {
            return Ok(if let Verdict::Certain(mark) = verdict {
                mark
            } else {
                Mark::Point
            });
        };
        let (mark, reason) = match verdict {
            Verdict::Certain(mark) if amount.evidence == Evidence::Doubtful(mark) => {
                return Ok(mark);
            }
            Verdict::Certain(mark) => (mark, "by the decimal mark of its other cells"),
            Verdict::Guessed(mark, reason) => (mark, reason),
            Verdict::Unclear => {
                return Err(format!(
                    "\"{value}\" may be {} or {}; save the column without thousands separators, or with two or four \
                     decimal places",
                    amount.plain(Mark::Point),
                    amount.plain(Mark::Comma)
                ));
            }
        };
        let kind = if amount.evidence == Evidence::Doubtful(mark) {
            "the fraction"
        } else {
            "the whole number"
        };
        notices.say(format!(
            "In {name}, \"{value}\" is read as {kind} {}, {reason}.",
            amount.plain(mark)
        ));
        Ok(mark)
    }

    /// The unit that the column is compared in.
    fn unit(&self, notices: &mut Notices) -> Result<&'a str, String> {
        let name = &self.column.name;
        let written: Vec<_> = self
            .units
            .iter()
            .copied()
            .filter(|unit| !unit.is_empty())
            .collect();
        let Some(smallest) = units::smallest(&written) else {
            return Ok("");
        };
        let named = units::in_header(name).filter(|named| units::are_convertible(smallest, named));
        let unit = named.unwrap_or(smallest);
        let has_bare = written.len() < self.units.len();
        if !written.iter().all(|own| units::are_convertible(own, unit)) {
            return Err(format!(
                "it mixes {}; write the whole column in one of them",
                first_few(&written, 4)
            ));
        }
        if has_bare && named.is_none() && written.len() > 1 {
            let mixed = first_few(&written, 4);
            return Err(format!(
                "it mixes {mixed} with bare numbers; give each number its unit"
            ));
        }
        let converted = self
            .written()
            .find(|(_, amount)| !amount.unit.is_empty() && amount.unit != unit);
        let rate = converted.and_then(|(_, amount)| {
            Some(format!(
                ", with 1 {} as {}",
                amount.unit,
                units::convert(Decimal::whole(1), amount.unit, unit)?
            ))
        });
        let bare = if has_bare {
            ", also where a cell has no unit"
        } else {
            ""
        };
        notices.say(format!(
            "{name} is compared in {unit}{}{bare}.",
            rate.unwrap_or_default()
        ));
        Ok(unit)
    }

    /// The decimal places that computed fractions are rounded to.
    fn places(&self, mark: Mark) -> usize {
        let largest = self
            .written()
            .map(|(_, amount)| amount.float(mark).abs())
            .fold(f64::MIN_POSITIVE, f64::max);
        (KEPT_DIGITS - largest.log10().ceil().min(99.0) as i32).clamp(2, MOST_DECIMALS as i32)
            as usize
    }

    fn numbers(
        &self,
        file: &Signs,
        delimiter: Option<u8>,
        notices: &mut Notices,
    ) -> Result<Vec<Option<Number>>, String> {
        let name = &self.column.name;
        let mark = self.mark(file, delimiter, notices)?;
        let unit = self.unit(notices)?;
        let computed = self.written().find(|(_, amount)| amount.is_computed());
        let places = computed.map_or(0, |_| self.places(mark));
        let rounded = |amount: &Amount| {
            let text = format!("{:.places$}", amount.float(mark));
            Decimal::parse(text.trim_end_matches('0'))
        };
        if let Some((value, number)) =
            computed.and_then(|(value, amount)| Some((value, rounded(amount)?)))
        {
            notices.say(format!(
                "In {name}, the noise of computed numbers is rounded off: \"{value}\" is {number}."
            ));
        }
        let number = |value: &str, amount: &Amount| {
            let own = if amount.is_computed() {
                rounded(amount)
            } else {
                amount.exact(mark)
            }?;
            let respelled = match amount.unit {
                "" if amount.is_computed() => Some(own.to_string()),
                "" if mark == Mark::Comma => Some(amount.plain(mark)),
                _ => None,
            };
            let written_in = if amount.unit.is_empty() {
                unit
            } else {
                amount.unit
            };
            Some(Number {
                size: units::convert(own, written_in, unit)?,
                unit: self
                    .units
                    .iter()
                    .position(|&own| own == written_in)
                    .unwrap_or(MOST_UNITS) as u8,
                respelled: respelled
                    .filter(|respelled| respelled != value)
                    .map(String::into_boxed_str),
            })
        };
        let mut numbers = Vec::with_capacity(self.cells.len());
        let mut missing = Vec::new();
        for (value, cell) in self.column.values.iter().zip(&self.cells) {
            let too_long =
                || format!("\"{value}\" has more than 18 digits; write the column in another unit");
            numbers.push(
                cell.map(|amount| number(value, &amount).ok_or_else(too_long))
                    .transpose()?,
            );
            if cell.is_none() {
                missing.push(if value.is_empty() {
                    "an empty cell".into()
                } else {
                    quoted(value)
                });
            }
        }
        if !missing.is_empty() {
            let missing = first_few(missing, 4);
            notices.say(format!(
                "In {name}, a missing number fails every comparison; here that is {missing}."
            ));
        }
        Ok(numbers)
    }
}
