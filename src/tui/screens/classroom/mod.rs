//! The classroom: one algorithm at work on the open model, or two side by side, step by step.
//!
//! `playback` moves through the steps that each `run` has recorded. `view` draws a step.

mod menus;
mod playback;
mod run;
mod screen;
mod view;

pub use screen::ClassroomScreen;
