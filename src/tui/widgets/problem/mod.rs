//! Pictures of a problem at one step of an algorithm.
//!
//! [`Pictures`] says which ones a model has, and draws them. `scene` says what a step makes of each
//! value, and `marks` and `slots` write that out, so that all the pictures agree. The board and the
//! map also draw a document's values.

pub mod board;
mod by_size;
mod cells;
mod crossword;
mod graph;
mod list;
mod map;
mod marks;
mod pairing;
mod palette;
mod pictures;
mod scene;
mod sheet;
mod slots;
mod sum;
mod tiles;
mod timeline;

pub use map::Atlas;
pub use pictures::{Picture, Pictures};
