//! What a user has open: a model, the decisions on it, and their history.
//!
//! Data goes in and data comes out. A [`Request`] names variables, values, rules and decisions by
//! their ids. [`Document::perform`] carries it out, and gives a [`Reply`] or a [`Cause`] of
//! refusal. Text is met only at the edges:
//!
//! | Module | Job |
//! |---|---|
//! | `request` | Requests, and the command language that resolves into them |
//! | `execute`, `operations` | What each request does |
//! | `edit` | Changes, their inverses, the history, and replacing the model |
//! | `reply` | Replies, causes of refusal and notices, as data |
//! | `wording`, `json` | That data as sentences, and as JSON |
//! | `storage` | Opening, saved work, journals, and safe writing |
//! | `export`, `import` | Configurations and puzzles in other programs' formats |

mod answer;
mod edit;
mod execute;
mod export;
mod import;
pub mod json;
pub mod lesson;
mod named;
mod operations;
mod puzzle_state;
mod refusal;
mod reply;
mod request;
mod snapshot;
mod stamp;
mod state;
mod storage;
#[cfg(test)]
mod tests;
pub mod wording;

pub use answer::Answer;
pub use export::EXPORT_FORMATS;
pub use operations::COUNTING;
pub use puzzle_state::{NoteChange, PuzzleState};
pub use refusal::Refusal;
pub use reply::{Cause, Conflict, Cost, LevelTrial, Offer, Reply, Switch, Why};
pub use request::{
    Advice, Command, Detail, Operation, Overwriting, PuzzleOperation, Question, Reliance, Request,
    split_words,
};
pub use snapshot::Snapshot;
pub use stamp::Stamp;
pub use state::Document;
pub use storage::files::between_writes;
pub use storage::open::puzzles_in;
pub use storage::{examples, journal};
pub use wording::COMMANDS;
