//! Variables as a grid of cells with pencil marks, and a puzzle's regions and variant rules on it.
//!
//! A screen says what each cell holds, as a [`CellView`]. [`CellGrid`] does the rest.

mod cell;
mod cell_grid;
mod geometry;
mod lines;
mod marks;
mod variants;

pub use cell::{CellView, Content, Mark};
pub use cell_grid::CellGrid;
