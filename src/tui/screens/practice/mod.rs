//! The two screens on which a student acts.
//!
//! On `screen` they are the algorithm: `cursor` is where they point, `view` draws it, and `score`
//! sets them against the heuristics. On `question` they say what comes next, and `answer_sheet`
//! holds and draws their answer. `chips` and `prose` draw for both.

mod answer_sheet;
mod chips;
mod cursor;
mod prose;
mod question;
mod score;
mod screen;
mod view;

pub use question::QuestionScreen;
pub use screen::{PATIENCE, PracticeScreen};
