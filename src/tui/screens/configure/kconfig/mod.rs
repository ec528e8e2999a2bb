//! Configuring a Kconfig tree: its menus as the list, with the usual side panes beside them.
//!
//! `menus` numbers the entries once, and `presence` says after each step which of them menuconfig
//! shows. `outline` folds and filters those into rows, which `list` draws. `screen` routes events,
//! `requests` is what the keys ask of the document, and `hints` is what the bars say.

mod hints;
mod list;
mod menus;
mod outline;
mod presence;
mod remarks;
mod requests;
mod scene;
mod screen;

pub use screen::KconfigScreen;
