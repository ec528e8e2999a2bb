//! Parts that more than one of the document's screens is made of.

mod advice;
pub mod columns;
mod digit_entry;
mod selection;
pub mod title;
mod viewer;

pub use advice::PuzzleAdvice;
pub use digit_entry::DigitEntry;
pub use selection::{OnMove, Selection};
pub use viewer::{PuzzleViewer, Side};
