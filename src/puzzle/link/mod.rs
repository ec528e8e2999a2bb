//! Puzzles as the browser's programs exchange them: JSON, alone or compressed into a link.
//!
//! The JSON itself tells whose it is, whichever link carries it.

mod address;
mod compression;
mod read;
mod write;

pub use read::{is_json, is_link, is_short, read};
pub use write::{Shortfall, link, shortfalls};
