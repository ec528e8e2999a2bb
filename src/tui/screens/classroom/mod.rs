//! The classroom: one algorithm at work on the open model, or two side by side, step by step.
//!
//! A `replay` finds any step of an algorithm, a `run` is at one of them, and `playback` moves the
//! runs together. `view` draws each run in the panes that `layout` picks: the picture, the tree, the
//! `code` and the `lists`. `choosing` has the keys of the tree, and `bars` the lines around it all.

mod acting;
mod bars;
mod choosing;
mod code;
mod export;
mod layout;
mod lists;
mod menus;
mod playback;
mod replay;
mod run;
mod screen;
mod view;

pub use screen::ClassroomScreen;
