//! The start screen: recent work, examples, new puzzles and lessons, as one menu. Over an open
//! document, the same menu is a pop-up.

mod menu;
mod screen;

pub use menu::start_menu;
pub use screen::StartScreen;
