//! The JSON of f-puzzles, alone or compressed into a link. SudokuPad reads the same.
//!
//! The format has no specification, so SudokuSolver's reader is the reference. A board is an object
//! with a `grid`, which `grid` reads, and a key for each kind of rule, whose list `entries` reads.
//! `unread` names whatever else it holds.

mod compression;
mod drawings;
mod entries;
mod grid;
mod keys;
mod read;
mod unread;
mod values;
mod write;

pub use compression::is_link;
pub use read::{is_json, read};
pub use write::link;
