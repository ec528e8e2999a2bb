//! Configuring: a model's variables as a list, a grid or a board, with the side panes beside them.
//!
//! `screen` holds the state and routes events. `cursor` and `outline` are where the user is, and
//! `requests` is what the keys ask of the document there. `view` lays the screen out, `list` draws the
//! rows, and `scene` says how each value looks. `picking` moves among a row's values and its `picker`.
//! `title` and `notes` tell of money and counts, and `products` is the table of a catalogue.
//! A Kconfig tree has a list and keys of its own, in `kconfig`.

mod control;
mod cursor;
mod forecast;
mod guides;
mod hints;
mod kconfig;
mod list;
mod menus;
mod names;
mod notes;
mod outline;
mod picker;
mod picking;
mod products;
mod requests;
mod scene;
mod screen;
mod standing;
mod summary;
mod title;
mod trail;
mod view;
mod wants;

pub use kconfig::KconfigScreen;
#[cfg(test)]
pub use scene::values_drawn_as_viable;
pub use screen::ConfigureScreen;
