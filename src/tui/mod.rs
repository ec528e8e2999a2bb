//! The terminal interface, in the component architecture of ratatui's documentation and of GitUI.
//!
//! From the outside in. Each part imports only those below it.
//!
//! - `terminal` owns the terminal and runs the loop. It lends the terminal to the `editor`.
//! - `app` routes each message to the components, and carries out what they ask for.
//! - `screens` are the start screen, configuring, setting, playing and the classroom. `lesson` lies
//!   above any of them, and `command_line` below.
//! - `panes` stand beside the variables, and `popups` lie over the screen.
//! - `component` is what all of those are: something that takes an event and draws itself.
//! - `store` is the state that they share, with the `open_document` and a puzzle's `play`.
//! - `worker` does the solving, on other threads. `widgets` do the drawing.
//! - `guide` is what each screen tells a newcomer.
//! - `config`, `preferences`, `keymap` and `theme` are the user's settings.

mod app;
mod bad_setting;
mod command_line;
mod component;
mod config;
mod editor;
mod findings;
mod guide;
mod input_thread;
mod keymap;
mod lesson;
mod marks;
mod narrowing;
mod notices;
mod open_document;
mod panes;
mod play;
mod popups;
mod preferences;
mod screens;
mod shop;
mod store;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;
mod worker;

pub use terminal::run;
pub use worker::Opening;
