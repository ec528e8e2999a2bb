//! Sorts products: numbers by amount, words as an index does, and what is missing last.

use super::order::{Order, SortDirection};
use super::table::{ProductColumn, ProductTable};
use crate::engine::catalogue::Listing;
use crate::model::Model;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Number(i128),
    Word(Vec<u8>),
}

impl Key {
    /// `None` if the cell is missing.
    fn of(model: &Model, column: &ProductColumn, value: i64) -> Option<Key> {
        if column.is_numeric() {
            return Some(Key::Number(column.amount(model, value)?.rank()));
        }
        let word = match model.variables[column.var].value_labels.get(&value) {
            Some(label) => label.to_lowercase(),
            None => model.show(column.var, value).to_lowercase(),
        };
        (!word.is_empty()).then(|| Key::Word(index_form(&word)))
    }
}

/// Each run of digits follows its length, so that `a9` comes before `a10`.
fn index_form(word: &str) -> Vec<u8> {
    let are_alike = |a: &u8, b: &u8| a.is_ascii_digit() == b.is_ascii_digit();
    let mut form = Vec::with_capacity(2 * word.len());
    for mut run in word.as_bytes().chunk_by(are_alike) {
        if run[0].is_ascii_digit() {
            let zeros = run.iter().take_while(|&&digit| digit == b'0').count();
            run = &run[zeros..];
            form.extend([b'0', run.len().try_into().unwrap_or(u8::MAX)]);
        }
        form.extend_from_slice(run);
    }
    form
}

/// Rows that tie keep their order.
pub fn sort(listing: &mut Listing, order: Order, table: &ProductTable, model: &Model) {
    let Some(place) = table.place_of(order.var) else {
        return;
    };

    let values = listing.values(place);
    let mut keys = Vec::new();
    for (code, count) in listing.counts(place).into_iter().enumerate() {
        if count > 0
            && let Some(key) = Key::of(model, &table.columns[place], values[code])
        {
            keys.push((key, code));
        }
    }
    keys.sort_unstable();
    if order.direction == SortDirection::Descending {
        keys.reverse();
    }

    let mut ranks = vec![usize::MAX; values.len()];
    for (rank, (_, code)) in keys.into_iter().enumerate() {
        ranks[code] = rank;
    }
    let mut rows = std::mem::take(&mut listing.rows);
    rows.sort_by_cached_key(|&row| match listing.code(row, place) {
        Some(code) => ranks[code],
        None => usize::MAX,
    });
    listing.rows = rows;
}
