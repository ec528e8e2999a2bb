//! Every change to a document is an [`Edit`], and applying one gives the edit that undoes it.
//!
//! That holds for a change of the model too. Switching a rule, adding a variant rule to a puzzle,
//! reloading, and putting saved work on its model are all an edit with a [`Replacement`].
//!
//! A move that is data makes undo and saving cheap, as in Simon Tatham's puzzle collection.

mod apply;
mod aside;
mod carry;
mod data;
pub mod history;
#[cfg(test)]
mod tests;
mod travel;
mod typed;

pub use apply::{Applied, OnConflict};
#[cfg(feature = "terminal")]
pub use carry::domains_by_name;
pub use data::{Edit, Replacement, decisions_by_name, variants_by_name};
