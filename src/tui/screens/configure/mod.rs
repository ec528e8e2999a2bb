//! Configuring: a model's variables as a list, a grid or a board, with the side panes beside them.
//!
//! `screen` holds the state and routes events. `cursor` and `outline` are where the user is, and
//! `requests` is what the keys ask of the document there. `view` draws, and `scene` says how each
//! value looks.

mod cursor;
mod menus;
mod outline;
mod requests;
mod scene;
mod screen;
mod view;

#[cfg(test)]
pub use scene::values_drawn_as_viable;
pub use screen::ConfigureScreen;
pub use view::Overlay;
