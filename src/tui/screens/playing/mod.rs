//! Playing a puzzle. It shows the clues and the player's own digits and marks, and never the values
//! that the solver has left, which would give the answer away.

mod menus;
mod mode;
mod screen;
mod view;

pub use screen::PlayingScreen;
