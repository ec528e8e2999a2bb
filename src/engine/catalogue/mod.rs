//! Models that are mostly one large table, or several side by side, answered with no search.
//!
//! A table is kept column by column (`rows`), and the rows that the rules allow are a bit set, as in
//! Compact-Table (Demeulenaere and others, 2016). A value is viable if a live row has it. No value
//! has an index of its own: one scan of a column takes about a nanosecond a row, however many values
//! the column has.
//!
//! [`Catalogue::select`] splits a model into independent [`Part`]s. A rule within one table is a
//! `filter` on its rows. A rule that reaches a star, a variable outside the table or another table
//! makes a new table by a `join`, and if that grows too large the question is left to search. The
//! [`Selection`] that results can be counted (`count`), optimised (`costs`) and drawn from (`draw`).

mod cache;
mod costs;
mod count;
mod draw;
mod filter;
mod formula;
mod join;
mod listing;
mod nearest;
mod part;
mod rows;
mod select;
mod selection;
mod subsets;
#[cfg(test)]
pub mod tests;
mod tuning;

pub use cache::Cache;
pub use listing::Listing;
pub use part::{Extent, Part};
pub use select::{Catalogue, Selected};
