//! Setting a puzzle. A clue is a decision, so this screen holds a configuring screen, and adds a
//! selection of cells, the setter's keys, and marks on the grid.

mod menus;
mod screen;
mod view;

pub use screen::SettingScreen;
