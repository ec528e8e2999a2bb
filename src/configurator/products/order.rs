//! Puts products in order: numbers by amount, words as an index does, and what is missing last.

use super::table::{ProductColumn, ProductTable};
use crate::configurator::money::Measure;
use crate::engine::catalogue::Listing;
use crate::model::{Model, VarId};

/// A run of digits within a word is padded to this many, so that `A9` comes before `A10`.
const PADDED_DIGITS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ranking {
    Ascending,
    Descending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    pub var: VarId,
    pub ranking: Ranking,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Number(i128),
    Word(String),
}

impl Key {
    /// `None` if the cell is missing.
    fn of(model: &Model, column: &ProductColumn, value: i64) -> Option<Key> {
        if column.is_numeric() {
            return Some(Key::Number(column.amount(model, value)?.rank()));
        }
        let word = model.value_label(column.var, value);
        (!word.is_empty()).then(|| Key::Word(index_form(&word)))
    }
}

fn index_form(word: &str) -> String {
    let letters = Vec::from_iter(word.chars().flat_map(char::to_lowercase));
    let mut form = String::new();
    for run in letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            let padding = PADDED_DIGITS.saturating_sub(run.len());
            form.extend(std::iter::repeat_n('0', padding));
        }
        form.extend(run);
    }
    form
}

impl Order {
    /// The order that holds until another is asked for: the best total first, if that is a column.
    pub fn usual(table: &ProductTable, total: Option<&Measure>) -> Option<Order> {
        let total = total?;
        let var = total.var.filter(|&var| table.place_of(var).is_some())?;
        let ranking = if total.objective.maximize {
            Ranking::Descending
        } else {
            Ranking::Ascending
        };
        Some(Order { var, ranking })
    }

    /// Rows that tie keep their order.
    pub(super) fn sort(self, model: &Model, table: &ProductTable, listing: &mut Listing) {
        let Some(place) = table.place_of(self.var) else {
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
        if self.ranking == Ranking::Descending {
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
}
