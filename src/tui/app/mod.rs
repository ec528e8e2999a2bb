//! The app holds the store and the components, and routes between them. It never waits for the solver.
//!
//! A message from the terminal goes through `input`, and one from the worker through `messages`. Both
//! hand events to components by `dispatch`, which carries out what those ask for. What no component
//! uses falls to `actions` and `answers`. `view` lays the components out.

mod actions;
mod answers;
mod authoring;
mod bars;
mod dispatch;
mod fault;
mod input;
mod leaving;
mod messages;
mod popup_stack;
mod practice;
mod state;
mod timing;
mod view;

pub use state::App;
