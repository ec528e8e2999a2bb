//! The classroom: one algorithm at work on the open model, or two side by side, step by step.
//!
//! `playback` moves through the steps that each `run` has recorded. `view` draws a step, as a list,
//! a grid or the constraint `graph`, and `scene` says how its values look.

mod graph;
mod menus;
mod playback;
mod run;
mod scene;
mod screen;
mod view;

pub use screen::ClassroomScreen;
