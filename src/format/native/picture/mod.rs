//! A native model's `picture`: a map, a crossword, a time line or a sum.

mod read;
#[cfg(test)]
mod tests;
mod write;

pub(super) use read::read;
pub(super) use write::write;
