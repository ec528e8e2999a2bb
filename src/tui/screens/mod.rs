//! The screens. Each folder holds one screen's state, keys and view, and `common` holds what
//! several of them use.
//!
//! The start screen shows while nothing is open. A model opens for configuring, and a puzzle for
//! setting. Playing lies on top of setting, the solve path on top of either,
//! and the classroom on top of any of the three. Practice lies on top of those or of the classroom.

mod classroom;
mod common;
mod configure;
mod path;
mod playing;
mod practice;
mod setting;
mod stack;
mod start;

pub use classroom::ClassroomScreen;
#[cfg(test)]
pub use configure::values_drawn_as_viable;
pub use path::PathScreen;
pub use practice::{PATIENCE, PracticeScreen, QuestionScreen};
pub use stack::ScreenStack;
pub use start::{shelf_menu, start_menu};
