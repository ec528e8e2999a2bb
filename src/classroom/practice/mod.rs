//! What a student does, as against what they watch.
//!
//! An [`Attempt`] is a search made by hand, one [`Move`] at a time. `narration` words its moves,
//! `advice` says what the heuristics would do, and [`Rivals`] play it through for a score to beat.
//! A [`Question`] asks what an algorithm does next and marks the answer, and a [`Quiz`] finds such
//! questions in a run. An [`Exercise`] is a new problem from a seed, with its key.

mod advice;
mod attempt;
mod brief;
mod exercise;
mod marks;
mod method;
mod narration;
mod outlook;
mod phrases;
mod position;
mod question;
mod rivals;

mod sketch;
mod task;
#[cfg(test)]
mod tests;

pub use attempt::{Attempt, Milestone, Move, Score, Standing};
pub use brief::Brief;
pub use exercise::{Exercise, ExerciseKind};
pub use marks::Marks;
pub use method::{Method, Strategy};
pub use question::{Choice, Marking, Next, Picks, Question, Quiz, Subject, Tally, Topic};
pub use rivals::{Rival, Rivals};
pub use task::Task;
