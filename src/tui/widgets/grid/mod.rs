//! Variables as a grid of cells with pencil marks. A puzzle has a widget of its own.
//!
//! A screen says what each cell holds, as a [`CellView`]. [`CellGrid`] does the rest.

mod cell;
mod cell_grid;
mod geometry;
mod headings;
mod lines;
mod marks;

pub use cell::{CellView, Content};
pub use cell_grid::CellGrid;
pub use lines::junction;
