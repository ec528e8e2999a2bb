//! Pictures of a problem at one step of an algorithm.
//!
//! [`Pictures`] says which ones a model has, and draws them. `scene` says what a step makes of each
//! value, so that all the pictures agree.

mod cells;
mod graph;
mod pictures;
mod scene;

pub use pictures::{Picture, Pictures};
