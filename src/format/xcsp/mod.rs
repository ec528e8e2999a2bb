//! XCSP, the XML formats of the constraint solver competitions.
//!
//! `version2` reads XCSP 2.1 (Roussel and Lecoutre, 2009) and `version3` reads XCSP3-core
//! (Boussemart, Lecoutre, Audemard and Piette, 2020). They share the notations of `integers`,
//! `functional` and `tables`, and the `decompositions` of global constraints. `write` writes
//! XCSP3-core.

pub(super) mod decompositions;
mod functional;
mod integers;
mod read;
mod tables;
#[cfg(test)]
mod tests;
mod version2;
mod version3;
#[cfg(feature = "terminal")]
mod write;

pub use read::{is_xcsp, read};
#[cfg(feature = "terminal")]
pub use write::write;
