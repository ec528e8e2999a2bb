//! Puzzles as text: one-line forms, rows with or without frames, and pencil marks.
//!
//! No standard says how such a file looks, so these readers go by what people and programs write,
//! and give a notice for whatever they leave out. `detect` tells whether a file holds puzzles at
//! all. The [`Reader`] then takes each one either by `one_line` or by `rows`.

mod detect;
mod lines;
mod notation;
mod one_line;
mod reader;
mod rows;
mod url;

#[cfg(feature = "terminal")]
pub use detect::head;
pub use detect::{is_puzzle, is_read_whole};
pub use reader::{Entry, Reader};

use super::link;
use crate::base::InputError;

/// The puzzles of a whole text.
pub fn read<'a>(
    name: &str,
    text: &'a str,
) -> Box<dyn Iterator<Item = Result<Entry, InputError>> + 'a> {
    if !is_read_whole(text) {
        return Box::new(Reader::new(name, text.lines().map(String::from)));
    }

    let entry = match link::read(text) {
        Ok(sheet) => Ok(Entry { line: 1, sheet }),
        Err(fault) => Err(fault.locate(name, text)),
    };
    Box::new(std::iter::once(entry))
}
