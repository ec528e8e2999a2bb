//! A catalogue's matching products, as a table under its facets.
//!
//! `table` holds the state and takes the keys, `columns` chooses which columns are in view, and `view`
//! draws. `span` is a facet that sums its values up. The worker finds and sorts the rows, so a
//! frame costs only those in view.

mod columns;
mod span;
mod table;
mod view;

pub use span::Span;
pub use table::ProductsTable;
