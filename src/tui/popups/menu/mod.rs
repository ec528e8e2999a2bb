//! The usual pop-up: some text, and entries to choose from, which typing narrows down.

mod entries;
mod popup;
mod view;

pub use entries::Item;
pub use popup::{AfterChoice, Menu};
