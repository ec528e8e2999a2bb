//! Homework from a seed.
//!
//! `problem` draws small problems at random, `working` solves one as its kind of exercise asks and
//! says whether that was worth the trouble, and `sheet` writes the first that is as Markdown.

mod kind;
mod problem;
mod sheet;
mod working;

pub use kind::ExerciseKind;
pub use sheet::Exercise;
