//! The pop-ups that belong to no one screen. A screen's own are in its folder.
//!
//! A pop-up is any value with the trait `Popup`, handed to `Context::show_popup`. Nothing lists them.
//! Most are a [`Menu`], so that their file is one function, as `filters` is. `rules` has state and
//! events of its own.

pub mod account;
pub mod algorithms;
pub mod bounds;
pub mod browser;
pub mod caption;
pub mod differences;
pub mod explanation;
pub mod export;
pub mod file_prompt;
pub mod files;
pub mod filters;
pub mod find;
pub mod help;
pub mod kconfig;
pub mod legend;
mod menu;
pub mod methods;
pub mod notices;
pub mod previewed;
pub mod prices;
mod prompt;
pub mod proposal;
pub mod reason;
pub mod recent;
pub mod rules;
pub mod solutions;
mod with_formulas;

pub use menu::{Item, Menu};
