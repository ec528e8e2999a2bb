//! Makes a variable of a column, with one value for the cells that say the same thing.
//!
//! An index here is a place among the column's values.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::grid::Column;
use super::notices::Notices;
use super::numbers::{Content, Number};
use crate::base::Symbols;
use crate::model::{Decimal, Domain, Model, Reading, Variable};

/// A column with more values than this holds names, which are not searched for near duplicates.
const FACET_VALUES: usize = 1000;

/// Adds the variable, and returns its value for each of the column's.
pub fn add_variable(
    model: &mut Model,
    column: &Column,
    content: &Content,
    notices: &mut Notices,
) -> Result<Vec<i64>, String> {
    let Column { name, values } = column;
    let spellings = Spellings::new(values, content);

    if let Some(later) = (0..values.len()).find(|&index| !spellings.is_first(index)) {
        let one = &values[spellings.first[later]];
        let other = &values[later];
        notices.say(format!(
            "In {name}, spellings of one thing are one value, such as \"{one}\" and \"{other}\"."
        ));
    }
    if matches!(content, Content::Words) {
        report_near_duplicates(column, notices);
    }

    let listed = spellings.in_domain_order();
    let mut codes = vec![0; values.len()];
    for &index in &listed {
        codes[index] = model.intern(spellings.shown(index));
    }

    let mut aliases = BTreeMap::new();
    for (index, value) in values.iter().enumerate() {
        codes[index] = codes[spellings.first[index]];
        if spellings.needs_alias(index) {
            aliases.insert(value.to_string(), codes[index]);
        }
    }

    let reading = match content {
        Content::Words => Reading::Spelled,
        Content::Labels => Reading::Labels,
        Content::Unclear(cause) => Reading::Unclear(cause.clone()),
        Content::Numbers(_) => {
            Reading::Amounts(listed.iter().map(|&index| spellings.size(index)).collect())
        }
    };
    let domain = Domain::symbols(listed.iter().map(|&index| codes[index]).collect())?;
    model.add_variable(Variable {
        reading,
        aliases,
        ..Variable::new(name, domain)
    })?;
    Ok(codes)
}

/// A column's values, of which several may spell one thing.
struct Spellings<'a> {
    values: &'a Symbols,
    /// Empty unless the column holds numbers.
    numbers: &'a [Option<Number>],
    /// For each value, the first that spells the same thing.
    first: Vec<usize>,
}

impl<'a> Spellings<'a> {
    fn new(values: &'a Symbols, content: &'a Content) -> Self {
        match content {
            Content::Numbers(numbers) => Spellings {
                values,
                numbers,
                first: first_of_same_size(numbers),
            },
            _ => Spellings {
                values,
                numbers: &[],
                first: first_of_same_letters(values),
            },
        }
    }

    fn is_first(&self, index: usize) -> bool {
        self.first[index] == index
    }

    fn number(&self, index: usize) -> Option<&Number> {
        self.numbers.get(index)?.as_ref()
    }

    fn size(&self, index: usize) -> Option<Decimal> {
        Some(self.number(index)?.size)
    }

    fn shown(&self, index: usize) -> &str {
        let respelled = self.number(index).and_then(|own| own.respelled.as_deref());
        respelled.unwrap_or(&self.values[index])
    }

    /// A decimal comma needs no alias, since it is understood wherever a number is typed.
    fn needs_alias(&self, index: usize) -> bool {
        let value = &self.values[index];
        let size = self.size(index);
        let is_understood = size.is_some() && Decimal::parse_cell(value) == size;
        value != self.shown(self.first[index]) && !is_understood
    }

    /// The first spelling of each thing. Numbers rise, and words stay in the file's order.
    fn in_domain_order(&self) -> Vec<usize> {
        let indices = 0..self.values.len();
        let mut listed: Vec<_> = indices.filter(|&index| self.is_first(index)).collect();

        let is_plain_number = |value: &str| value.is_empty() || Decimal::parse(value).is_some();
        if !self.numbers.is_empty() {
            sort_by_size(&mut listed, |index| self.size(index));
        } else if self.values.iter().all(is_plain_number) {
            sort_by_size(&mut listed, |index| Decimal::parse(&self.values[index]));
        }
        listed
    }
}

/// Those without a size come last.
fn sort_by_size(listed: &mut [usize], size: impl Fn(usize) -> Option<Decimal>) {
    listed.sort_by_cached_key(|&index| size(index).map_or(i128::MAX, Decimal::rank));
}

/// For each value, the first that has its number and its unit.
fn first_of_same_size(numbers: &[Option<Number>]) -> Vec<usize> {
    let mut seen = FxHashMap::default();
    let mut first = Vec::with_capacity(numbers.len());
    for (index, number) in numbers.iter().enumerate() {
        first.push(match number {
            Some(Number { size, unit, .. }) => *seen.entry((size.rank(), *unit)).or_insert(index),
            None => index,
        });
    }
    first
}

/// For each value, the first that looks the same: an accent may be part of its letter, or follow
/// it.
fn first_of_same_letters(values: &Symbols) -> Vec<usize> {
    if values.iter().all(|value| value.is_ascii() || is_nfc(value)) {
        return (0..values.len()).collect();
    }

    let mut seen = FxHashMap::default();
    let mut first = Vec::with_capacity(values.len());
    for (index, value) in values.iter().enumerate() {
        let composed: String = value.nfc().collect();
        first.push(*seen.entry(composed).or_insert(index));
    }
    first
}

/// "Red" and "red." may be slips, or may be meant, so they stay apart. The first such pair is told.
fn report_near_duplicates(column: &Column, notices: &mut Notices) {
    let Column { name, values } = column;
    if values.len() > FACET_VALUES {
        return;
    }

    let mut seen = FxHashMap::default();
    for value in values.iter() {
        let has_several_letters = value.chars().nth(1).is_some();
        if !has_several_letters {
            continue;
        }

        let normalised: String = value.trim_end_matches('.').nfkc().collect();
        let earlier = seen.insert(normalised.to_lowercase(), value);
        if let Some(earlier) = earlier
            && earlier.nfc().ne(value.nfc())
        {
            notices.say(format!(
                "In {name}, \"{earlier}\" and \"{value}\" are kept as different values."
            ));
            return;
        }
    }
}
