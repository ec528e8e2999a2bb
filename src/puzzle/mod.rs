//! Sudokus and magic squares: their rules, their files, and the help that setters and players get.
//!
//! A [`Puzzle`] is a grid with its variant rules, and a [`Sheet`] adds the clues. [`Puzzle::model`]
//! states the rules as an ordinary model whose variables are the cells, row by row, so the layers
//! below know nothing of puzzles. [`Setter`] and [`Checker`] ask the engine about uniqueness,
//! [`generate`] makes puzzles, and [`hint`] solves them as a person would.

mod caption;
mod cell;
#[cfg(feature = "terminal")]
mod checker;
mod clashes;
mod digit_set;
pub mod export;
mod fpuzzles;
#[cfg(feature = "terminal")]
pub mod generate;
mod geometry;
mod grid;
mod groups;
pub mod hint;
mod link;
mod mask;
mod notices;
pub mod review;
mod rule_text;
mod rules;
mod setter;
mod sheet;
mod sudokupad;
mod symmetry;
#[cfg(test)]
mod tests;
pub mod text;
mod variant;

pub use caption::{Caption, CaptionPart};
pub use cell::{Cell, CellSet, CellSlice, Clue, PerCell};
#[cfg(feature = "terminal")]
pub use checker::Checker;
pub use clashes::{Clash, FilledCells};
pub use digit_set::DigitSet;
pub use geometry::{Diagonal, Direction, Position};
pub use grid::{Puzzle, PuzzleKind};
pub use groups::Group;
pub use mask::Mask;
pub use setter::{Setter, Solutions};
pub use sheet::Sheet;
pub use symmetry::Symmetry;
#[cfg(feature = "terminal")]
pub use variant::{Grids, RuleKind};
pub use variant::{Numbers, Shape, Variant, VariantRule, figure, rule_kinds};
