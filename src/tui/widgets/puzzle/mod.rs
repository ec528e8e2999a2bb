//! A puzzle's grid, with its rules drawn on it.
//!
//! A screen says what it wants to see, as a [`Picture`]. A [`Drawing`] finds the `form` of cell that
//! suits the room, and fills a `canvas` from the ground up: `areas`, `ruling`, `strokes`, `signs`,
//! `margin`, and last the `cells` with their `candidates`. All that it knows of a rule is its figures.
//!
//! Beside it, `rows` of text hold the `legend` and the `details` of a cell.
//!
//! With 256 colours the grid lies on a white paper of its own, so tints read on any terminal. Without
//! them, characters say everything.

mod areas;
mod candidates;
mod canvas;
mod caps;
mod cells;
mod details;
mod drawing;
mod form;
mod glyphs;
pub(super) mod ink;
mod legend;
mod letters;
mod margin;
mod pens;
mod picture;
mod pieces;
mod rows;
mod rules;
mod ruling;
mod shapes;
mod signs;
mod stroke;
mod strokes;
mod traces;
mod viewport;

pub use drawing::Drawing;
pub use legend::Detail;
pub use picture::{
    Candidate, CellPicture, Flag, Light, Order, Origin, Picture, RuleLight, Standing,
};
pub use rows::{Row, Writer, draw_rows};
pub use viewport::{CellSize, Lens, Zoom};
