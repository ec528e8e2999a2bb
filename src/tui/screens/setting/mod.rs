//! Setting a puzzle. A clue is a decision, so this screen holds a configuring screen, and adds a
//! selection of cells, the setter's keys, and what the analysis has found.
//!
//! Work on a rule goes through tasks, one at a time, each of which takes the side column and leaves
//! the grid in view: `kind_menu`, `drawing`, `number_entry`, `text_entry`, `moving`, `rule_list`
//! and `clash`.

mod clash;
mod drawing;
mod entries;
mod guidance;
mod kind_menu;
mod kinds;
mod menus;
mod moving;
mod number_entry;
mod number_strip;
mod placing;
mod rule_focus;
mod rule_list;
mod rule_work;
mod screen;
mod selected;
mod task;
mod text_entry;
mod view;
mod words;

pub use screen::SettingScreen;
