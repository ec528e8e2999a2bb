//! The five screens. Each folder holds one screen's state, keys and view, and `common` holds what
//! several of them use.
//!
//! The start screen shows while nothing is open. A model opens for configuring, and a puzzle for
//! setting. Playing lies on top of setting, and the classroom on top of any of the three.

mod classroom;
mod common;
mod configure;
mod playing;
mod setting;
mod stack;
mod start;

pub use classroom::ClassroomScreen;
#[cfg(test)]
pub use configure::values_drawn_as_viable;
pub use stack::ScreenStack;
pub use start::start_menu;
