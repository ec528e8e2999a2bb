//! The start screen: the three jobs, a file to browse for, and recent work. Over an open document,
//! the same entries are a pop-up.

mod entries;
mod screen;
mod shelves;

pub use entries::start_menu;
pub use screen::StartScreen;
pub use shelves::shelf_menu;
