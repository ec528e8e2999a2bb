//! Makes a variable of a column, with one value for the cells that say the same thing.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::grid::Column;
use super::notices::Notices;
use super::numbers::{Content, Number};
use crate::model::{Decimal, Domain, Model, Reading, Variable};

/// A column with more values than this holds names, which are not searched for near twins.
const FACET_VALUES: usize = 1000;

/// The variable, and its value for each of the column's.
pub fn of_column(
    model: &mut Model,
    column: &Column,
    content: &Content,
    notices: &mut Notices,
) -> Result<(Variable, Vec<i64>), String> {
    let Column { name, values } = column;
    let numbers = if let Content::Numbers(numbers) = content {
        &numbers[..]
    } else {
        &[]
    };
    let number = |at: usize| numbers.get(at).and_then(Option::as_ref);
    let shown = |at: usize| {
        number(at)
            .and_then(|number| number.respelled.as_deref())
            .unwrap_or(&values[at])
    };
    let first = if numbers.is_empty() {
        first_of_same_letters(values)
    } else {
        first_of_same_size(numbers)
    };
    if let Some(twin) = (0..values.len()).find(|&at| first[at] != at) {
        let (one, other) = (&values[first[twin]], &values[twin]);
        notices.say(format!(
            "In {name}, spellings of one thing are one value, such as \"{one}\" and \"{other}\"."
        ));
    }
    if matches!(content, Content::Words) {
        report_near_twins(column, notices);
    }

    let mut listed: Vec<_> = (0..values.len()).filter(|&at| first[at] == at).collect();
    let size = |at: usize| number(at).map(|number| number.size);
    match content {
        Content::Numbers(_) => sort_by_size(&mut listed, size),
        _ if values
            .iter()
            .all(|value| value.is_empty() || Decimal::parse(value).is_some()) =>
        {
            sort_by_size(&mut listed, |at| Decimal::parse(&values[at]));
        }
        _ => {}
    }
    let mut codes = vec![0; values.len()];
    for &at in &listed {
        codes[at] = model.intern(shown(at));
    }
    let mut aliases = BTreeMap::new();
    for (at, value) in values.iter().enumerate() {
        codes[at] = codes[first[at]];
        // A decimal comma needs no alias, since it is understood wherever a number is typed.
        let is_understood = size(at).is_some() && Decimal::parse_cell(value) == size(at);
        if value != shown(first[at]) && !is_understood {
            aliases.insert(value.clone(), codes[at]);
        }
    }
    let reading = match content {
        Content::Words => Reading::Spelled,
        Content::Labels => Reading::Labels,
        Content::Numbers(_) => Reading::Amounts(listed.iter().map(|&at| size(at)).collect()),
        Content::Unclear(cause) => Reading::Unclear(cause.clone()),
    };
    let domain = Domain::symbols(listed.iter().map(|&at| codes[at]).collect())?;
    Ok((
        Variable {
            reading,
            aliases,
            ..Variable::new(name, domain)
        },
        codes,
    ))
}

/// Those without a size come last.
fn sort_by_size(listed: &mut [usize], size: impl Fn(usize) -> Option<Decimal>) {
    listed.sort_by_cached_key(|&at| size(at).map_or(i128::MAX, Decimal::rank));
}

/// For each value, the first that has its number and its unit.
fn first_of_same_size(numbers: &[Option<Number>]) -> Vec<usize> {
    let mut seen = FxHashMap::default();
    let first = |(at, number): (usize, &Option<Number>)| match number {
        Some(number) => *seen.entry((number.size.rank(), number.unit)).or_insert(at),
        None => at,
    };
    numbers.iter().enumerate().map(first).collect()
}

/// For each value, the first that looks the same: an accent may be part of its letter, or follow it.
fn first_of_same_letters(values: &[String]) -> Vec<usize> {
    if values.iter().all(|value| value.is_ascii() || is_nfc(value)) {
        return (0..values.len()).collect();
    }
    let mut seen = FxHashMap::<String, usize>::default();
    values
        .iter()
        .enumerate()
        .map(|(at, value)| *seen.entry(value.nfc().collect()).or_insert(at))
        .collect()
}

/// "Red" and "red." may be slips, or may be meant, so they stay apart.
fn report_near_twins(Column { name, values }: &Column, notices: &mut Notices) {
    let mut seen = FxHashMap::default();
    for value in values
        .iter()
        .filter(|value| values.len() <= FACET_VALUES && value.chars().nth(1).is_some())
    {
        let key = value
            .trim_end_matches('.')
            .nfkc()
            .collect::<String>()
            .to_lowercase();
        if let Some(twin) = seen
            .insert(key, value)
            .filter(|twin| !twin.nfc().eq(value.nfc()))
        {
            return notices.say(format!(
                "In {name}, \"{twin}\" and \"{value}\" are kept as different values."
            ));
        }
    }
}
