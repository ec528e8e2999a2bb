//! Any level, by the framework paper's generic algorithm. That is in `level::local::generic`, and
//! this words its events and shows its lists.
//!
//! Source: Verfaillie, Martinez and Bessière, "A Generic Customizable Framework for Inverse Local
//! Consistency".

mod listing;
mod narration;
mod panels;
mod run;
#[cfg(test)]
mod tests;
mod words;

pub use listing::LISTING;
pub use run::run;
