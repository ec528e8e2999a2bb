//! The JSON of f-puzzles. SudokuPad reads the same.
//!
//! The format has no specification, so SudokuSolver's reader is the reference. A board is an object
//! with a `grid`, which `grid` reads, and a key for each kind of rule, whose list `entries` reads.
//! `unread` names whatever else it holds.

pub(super) mod drawings;
pub(super) mod entries;
pub(super) mod grid;
pub(super) mod keys;
mod read;
pub(super) mod ruleset;
mod unread;
pub(super) mod values;
mod write;

pub use read::read;
pub use write::{Site, write};
