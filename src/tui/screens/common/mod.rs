//! Parts that more than one of the document's screens is made of.

mod advice;
pub mod columns;
mod digit_entry;
mod hint_picture;
mod pager;
mod selection;
mod side;
pub mod title;
mod viewer;

pub use advice::PuzzleAdvice;
pub use digit_entry::DigitEntry;
pub use hint_picture::draw_step;
pub use pager::Pager;
pub use selection::{OnMove, Selection};
pub use side::{Panes, Side, SideColumn};
pub use viewer::PuzzleViewer;
