//! Decides from a whole column whether it holds numbers, and which.

use rustc_hash::FxHashSet;

use super::amount::{Amount, Evidence, Mark, NumberShare};
use super::convention::{Clues, Verdict};
use super::grid::{Column, Grid};
use super::notices::Notices;
use super::{units, vocabulary};
use crate::base::text::{first_few, quoted};
use crate::model::Decimal;
use crate::model::number::MOST_DECIMALS;

/// Computed fractions keep this many digits of their column's largest number...
const KEPT_DIGITS: i32 = 12;
/// ...and at least this many decimal places.
const LEAST_PLACES: i32 = 2;
/// More units than this are no units, but the ends of names.
const MOST_UNITS: usize = 16;
/// A whole number with more digits than this is no quantity.
const MOST_DIGITS: usize = 18;
/// Whether a column of words was meant to be numbers is judged on this many of its values.
const JUDGED_VALUES: usize = 1000;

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
    /// In the unit that the column is compared in.
    pub size: Decimal,
    /// Which of the column's units it is written in.
    pub unit: u8,
    /// How to show it, where the cell would mislead in a program that writes decimal points.
    pub respelled: Option<Box<str>>,
}

/// What each column holds. `exact` are cells that a workbook stored as numbers.
pub fn contents(
    grid: &Grid,
    delimiter: Option<u8>,
    exact: Option<&FxHashSet<String>>,
    notices: &mut Notices,
) -> Vec<Content> {
    // All columns are parsed first, since one may settle the decimal mark of another.
    let mut columns = Vec::new();
    let mut file_clues = Clues::default();
    for index in 0..grid.columns.len() {
        let column = parse_column(grid, index, exact, notices);
        if let Parsed::Amounts(amounts) = &column {
            file_clues.join(&amounts.clues);
        }
        columns.push(column);
    }

    let mut contents = Vec::new();
    for column in columns {
        contents.push(match column {
            Parsed::Words => Content::Words,
            Parsed::Labels => Content::Labels,
            Parsed::Amounts(amounts) => {
                let name = &amounts.column.name;
                let verdict = amounts.clues.verdict(name, &file_clues, delimiter);
                match amounts.numbers(verdict, notices) {
                    Ok(numbers) => Content::Numbers(numbers),
                    Err(cause) => {
                        notices.say(format!("{name} cannot be used as a number: {cause}."));
                        Content::Unclear(cause)
                    }
                }
            }
        });
    }
    contents
}

/// What a column holds, before its decimal mark and its unit are settled.
enum Parsed<'a> {
    Words,
    Labels,
    Amounts(Amounts<'a>),
}

fn parse_column<'a>(
    grid: &'a Grid,
    index: usize,
    exact: Option<&FxHashSet<String>>,
    notices: &mut Notices,
) -> Parsed<'a> {
    let column = &grid.columns[index];
    let mut amounts = Amounts {
        column,
        cells: Vec::new(),
        units: Vec::new(),
        clues: Clues::default(),
    };

    for (position, value) in column.values.iter().enumerate() {
        if let Some(mut amount) = Amount::parse(value) {
            if exact.is_some_and(|exact| exact.contains(value)) {
                amount.evidence = Evidence::Proves(Mark::Point);
            }
            amounts.add(amount);
        } else if vocabulary::is_missing(value) {
            amounts.cells.push(None);
        } else {
            report_stray_word(grid, index, position, notices);
            return Parsed::Words;
        }

        if amounts.units.len() > MOST_UNITS {
            return Parsed::Words;
        }
    }

    let is_known = |unit: &&str| unit.is_empty() || units::is_known(unit);
    let mixes_unknown_units = amounts.units.len() > 1 && !amounts.units.iter().all(is_known);
    if amounts.units.is_empty() || mixes_unknown_units {
        Parsed::Words
    } else if vocabulary::names_labels(&column.name) || amounts.cells.iter().flatten().any(is_label)
    {
        Parsed::Labels
    } else {
        Parsed::Amounts(amounts)
    }
}

fn is_label(amount: &Amount) -> bool {
    amount.evidence == Evidence::Whole
        && (amount.has_leading_zero() || amount.digits.len() > MOST_DIGITS)
}

/// Says so if a word or two keep a column from being numbers. `stray` is a place among its values.
fn report_stray_word(grid: &Grid, column: usize, stray: usize, notices: &mut Notices) {
    let Column { name, values } = &grid.columns[column];
    let share = NumberShare::among(values.iter().take(JUDGED_VALUES));

    if share.is_majority() && !vocabulary::names_labels(name) {
        let word = quoted(&values[stray]);
        let line = grid.place_of(column, stray).line;
        notices.say(format!(
            "{name} is read as text, since {word} on line {line} is no number. \
            To compare it, write a number or n/a there."
        ));
    }
}

/// A column in which every value is an amount or is missing.
struct Amounts<'a> {
    column: &'a Column,
    /// For each of the column's values.
    cells: Vec<Option<Amount<'a>>>,
    /// In order of appearance. That of a bare number is empty.
    units: Vec<&'a str>,
    clues: Clues,
}

/// How the amounts of one column are read.
struct Convention<'a> {
    mark: Mark,
    /// The unit that they are compared in.
    unit: &'a str,
    /// The decimal places that computed fractions are rounded to.
    places: usize,
}

impl Convention<'_> {
    /// In the amount's own unit. `None` if it has too many digits.
    fn decimal(&self, amount: &Amount) -> Option<Decimal> {
        if !amount.is_computed() {
            return amount.exact(self.mark);
        }
        let rounded = format!("{:.*}", self.places, amount.float(self.mark));
        Decimal::parse(rounded.trim_end_matches('0'))
    }
}

impl<'a> Amounts<'a> {
    fn add(&mut self, amount: Amount<'a>) {
        self.clues.add(&amount);
        if !self.units.contains(&amount.unit) {
            self.units.push(amount.unit);
        }
        self.cells.push(Some(amount));
    }

    /// The first amount that passes the test, after its value as written.
    fn find(&self, test: impl Fn(&Amount) -> bool) -> Option<(&'a str, &Amount<'a>)> {
        for (value, cell) in self.column.values.iter().zip(&self.cells) {
            if let Some(amount) = cell
                && test(amount)
            {
                return Some((value, amount));
            }
        }
        None
    }

    /// The error says why they cannot be compared.
    fn numbers(
        &self,
        verdict: Verdict,
        notices: &mut Notices,
    ) -> Result<Vec<Option<Number>>, String> {
        let name = &self.column.name;
        let mut convention = Convention {
            mark: self.mark(verdict, notices)?,
            unit: self.unit(notices)?,
            places: 0,
        };

        if let Some((value, amount)) = self.find(|amount| amount.is_computed()) {
            convention.places = self.places(convention.mark);
            if let Some(number) = convention.decimal(amount) {
                notices.say(format!(
                    "In {name}, the noise of computed numbers is rounded off: \
                    \"{value}\" is {number}."
                ));
            }
        }

        let mut numbers = Vec::with_capacity(self.cells.len());
        let mut missing = Vec::new();
        for (value, cell) in self.column.values.iter().zip(&self.cells) {
            let Some(amount) = cell else {
                numbers.push(None);
                missing.push(match value {
                    "" => "an empty cell".into(),
                    word => quoted(word),
                });
                continue;
            };
            let Some(number) = self.number(value, amount, &convention) else {
                return Err(format!(
                    "\"{value}\" has more than {MOST_DIGITS} digits; \
                    write the column in another unit"
                ));
            };
            numbers.push(Some(number));
        }

        if !missing.is_empty() {
            let missing = first_few(missing, 4);
            notices.say(format!(
                "In {name}, a missing number fails every comparison; here that is {missing}."
            ));
        }
        Ok(numbers)
    }

    /// `None` if it has too many digits.
    fn number(&self, value: &str, amount: &Amount, convention: &Convention) -> Option<Number> {
        let decimal = convention.decimal(amount)?;
        let is_bare = amount.unit.is_empty();

        let respelled = if is_bare && amount.is_computed() {
            Some(decimal.to_string())
        } else if is_bare && convention.mark == Mark::Comma {
            Some(amount.plain(convention.mark))
        } else {
            None
        };
        let respelled = respelled.filter(|respelled| respelled != value);

        let unit = if is_bare {
            convention.unit
        } else {
            amount.unit
        };
        let unit_index = self.units.iter().position(|&own| own == unit);
        Some(Number {
            size: units::convert(decimal, unit, convention.unit)?,
            unit: unit_index.unwrap_or(MOST_UNITS) as u8,
            respelled: respelled.map(String::into_boxed_str),
        })
    }

    /// The decimal mark. Where it decides what a cell means, a notice shows that cell.
    fn mark(&self, verdict: Verdict, notices: &mut Notices) -> Result<Mark, String> {
        let is_doubtful = |amount: &Amount| matches!(amount.evidence, Evidence::Doubtful(_));
        let Some((value, amount)) = self.find(is_doubtful) else {
            return Ok(match verdict {
                Verdict::Certain(mark) => mark,
                _ => Mark::Point,
            });
        };
        let is_fraction_under = |mark| amount.evidence == Evidence::Doubtful(mark);

        let (mark, reason) = match verdict {
            Verdict::Certain(mark) if is_fraction_under(mark) => return Ok(mark),
            Verdict::Certain(mark) => (mark, "by the decimal mark of its other cells"),
            Verdict::Guessed(mark, reason) => (mark, reason),
            Verdict::Unclear => {
                return Err(format!(
                    "\"{value}\" may be {} or {}; save the column without thousands separators, \
                    or with two or four decimal places",
                    amount.plain(Mark::Point),
                    amount.plain(Mark::Comma)
                ));
            }
        };

        let kind = if is_fraction_under(mark) {
            "the fraction"
        } else {
            "the whole number"
        };
        notices.say(format!(
            "In {}, \"{value}\" is read as {kind} {}, {reason}.",
            self.column.name,
            amount.plain(mark)
        ));
        Ok(mark)
    }

    /// The unit that the column is compared in: that of its header, or else its smallest.
    fn unit(&self, notices: &mut Notices) -> Result<&'a str, String> {
        let name = &self.column.name;
        let mut written = self.units.clone();
        written.retain(|unit| !unit.is_empty());
        let has_bare_numbers = written.len() < self.units.len();

        let Some(smallest) = units::smallest(&written) else {
            return Ok("");
        };
        let in_header = units::in_header(name).filter(|own| units::are_convertible(smallest, own));
        let unit = in_header.unwrap_or(smallest);

        let mixed = first_few(&written, 4);
        if !written.iter().all(|own| units::are_convertible(own, unit)) {
            return Err(format!(
                "it mixes {mixed}; write the whole column in one of them"
            ));
        }
        if has_bare_numbers && in_header.is_none() && written.len() > 1 {
            return Err(format!(
                "it mixes {mixed} with bare numbers; give each number its unit"
            ));
        }

        let mut notice = format!("{name} is compared in {unit}");
        if let Some(other) = written.iter().find(|&&other| other != unit)
            && let Some(rate) = units::convert(Decimal::whole(1), other, unit)
        {
            notice += &format!(", with 1 {other} as {rate}");
        }
        if has_bare_numbers {
            notice += ", also where a cell has no unit";
        }
        notices.mention(notice + ".");
        Ok(unit)
    }

    /// The decimal places that computed fractions are rounded to.
    fn places(&self, mark: Mark) -> usize {
        let amounts = self.cells.iter().flatten();
        let sizes = amounts.map(|amount| amount.float(mark).abs());
        let largest = sizes.fold(f64::MIN_POSITIVE, f64::max);

        let whole_digits = largest.log10().ceil() as i32;
        let places = KEPT_DIGITS.saturating_sub(whole_digits);
        places.clamp(LEAST_PLACES, MOST_DECIMALS as i32) as usize
    }
}
