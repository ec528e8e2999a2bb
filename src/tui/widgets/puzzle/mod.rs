//! A puzzle's grid, with its rules drawn on it.
//!
//! A screen says what it wants to see, as a [`Picture`]. A [`Drawing`] finds the `form` of cell that
//! suits the room, and fills a `canvas` from the ground up: `areas`, `ruling`, `strokes`, `signs`,
//! `margin`, and last the `cells` with their `candidates`. All that it knows of a rule is its figures.
//!
//! With 256 colours the grid lies on a white paper of its own, so tints read on any terminal. Without
//! them, characters say everything.

mod areas;
mod candidates;
mod canvas;
mod cells;
mod drawing;
mod form;
mod glyphs;
mod ink;
pub mod legend;
mod margin;
mod picture;
mod rules;
mod ruling;
mod shapes;
mod signs;
mod strokes;
mod traces;
mod viewport;

pub use drawing::Drawing;
pub use picture::{
    Candidate, CellPicture, Flag, Light, Order, Origin, Picture, RuleLight, Standing,
};
pub use viewport::{CellSize, Lens, Zoom};
