//! The terminal interface. [`app::App`] holds the state and updates it from messages, `view` draws
//! it, and the solving happens on other threads.

mod actions;
mod analysis;
mod answers;
mod app;
mod bench;
mod class;
mod config;
mod cursor;
mod input;
mod keymap;
mod lane;
mod menu;
mod menus;
mod message;
mod notices;
mod premise;
mod prompt;
mod rows;
mod studio;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod view;
mod worker;

pub use terminal::run;
pub use worker::Opening;
