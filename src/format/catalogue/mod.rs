//! Catalogues as spreadsheets save them: a column for each variable, a row for each product.
//!
//! `sheet` takes a file through the steps: `records` splits it, `header` finds the names, `grid`
//! stores the cells, `classify` drops the rows that are no products, and `numbers` finds the
//! columns that hold amounts. `read` makes a model of the result, and `declared` a table of a
//! native model.
//!
//! Each guess becomes a notice. Reading is linear in the file, and judges each distinct cell once.

mod amount;
mod classify;
mod convention;
mod declared;
mod delimiter;
mod grid;
mod header;
mod notices;
mod numbers;
mod read;
mod records;
mod row_kind;
mod rows;
mod sheet;
#[cfg(test)]
mod tests;
mod totals;
mod typed;
mod units;
mod variable;
mod vocabulary;

pub use declared::read_table;
pub use read::read;
pub use records::is_catalogue;

/// Amounts and units outside a catalogue's file.
pub mod amounts {
    pub use super::typed::{TypedAmount, is_currency, read_amount, unit_of};
    pub use super::vocabulary::names_money;
}
