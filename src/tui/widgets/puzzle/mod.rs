//! A puzzle's grid, with its rules drawn on it.
//!
//! A screen says what it wants to see, as a [`Picture`].

mod picture;
mod plain;

pub use picture::{
    Candidate, CellPicture, Digit, Flag, Light, Order, Origin, Picture, RuleLight, Standing,
};
pub use plain::draw;
