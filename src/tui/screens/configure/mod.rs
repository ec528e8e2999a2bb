//! Configuring: a model's variables as a list, a grid or a board, with the side panes beside them.
//!
//! `screen` holds the state and routes events. `cursor` and `outline` are where the user is, and
//! `requests` is what the keys ask of the document there. `view` lays the screen out, `list` draws the
//! rows, and `scene` says how each value looks. `picking` moves among a row's values and its `picker`.

mod control;
mod cursor;
mod hints;
mod list;
mod menus;
mod names;
mod outline;
mod picker;
mod picking;
mod requests;
mod scene;
mod screen;
mod standing;
mod summary;
mod trail;
mod view;

#[cfg(test)]
pub use scene::values_drawn_as_viable;
pub use screen::ConfigureScreen;
pub use view::Overlay;
