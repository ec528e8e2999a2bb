//! A native model's `picture`: a map, a crossword, a time line or a sum.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;
