//! Questions about what an algorithm does next.
//!
//! `marking` holds a question and marks its answer. `values` and `search` make the questions, each
//! choice with its reason, and `quiz` finds them among the steps of a run.

mod marking;
mod quiz;
mod search;
mod values;

pub use marking::{Choice, Marking, Picks, Question, Subject, Tally, Topic};
pub use quiz::{Next, Quiz};
