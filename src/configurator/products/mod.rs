//! A model that is mainly one table, seen as products: which match the decisions, and in what order.

mod matches;
mod missing;
mod order;
mod sorting;
mod table;

pub use matches::Matches;
pub use order::{Order, SortDirection};
pub use table::ProductTable;
