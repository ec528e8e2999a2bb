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
//! | `search`, `filter` | Which variables some words find, and which are open, chosen, changed or forced |
//! | `storage` | Opening, saved work, journals, and safe writing |
//! | `export`, `import` | Configurations and puzzles in other programs' formats |

mod answer;
mod edit;
mod execute;
mod export;
mod filter;
mod import;
pub mod json;
#[cfg(feature = "terminal")]
pub mod lesson;
mod named;
mod named_aim;
mod notes;
mod operations;
mod prices;
mod products;
mod puzzle_state;
mod refusal;
mod remaining;
mod reply;
mod request;
#[cfg(feature = "terminal")]
mod run_export;
pub mod search;
mod snapshot;
mod stamp;
mod state;
mod step;
mod storage;
#[cfg(test)]
mod tests;
#[cfg(feature = "terminal")]
mod trouble;
pub mod wording;

pub use answer::Answer;
pub use refusal::Refusal;
pub use reply::Reply;
pub use request::{Command, Detail, Operation, Question};
pub use state::Document;
pub use storage::options::OpenOptions;

// What only the screens and the subcommands need.
#[cfg(feature = "terminal")]
pub use {
    edit::domains_by_name,
    export::{EXPORT_FORMATS, ExportFormat},
    filter::Filter,
    notes::{COLOURS, Layer, NoteChange, Sitting, Stage},
    operations::COUNTING,
    puzzle_state::PuzzleState,
    reply::ShoppingReply,
    reply::{Account, TreeReply, Ways},
    reply::{Cause, Code, Conflict, Cost, LevelTrial, Offer, Switch, Why},
    reply::{Change, Choosing, Effect},
    reply::{Departure, EffectKind, Effects, Ground, Label, Moment, Refused, Verdict},
    request::{
        Advice, Overwriting, PathStart, Proposing, PuzzleOperation, Reliance, Request, split_words,
    },
    request::{ShoppingOperation, Wish},
    run_export::RunExport,
    snapshot::{Snapshot, Standing},
    stamp::Stamp,
    storage::{
        examples,
        files::{Durability, between_writes, write_safely},
        journal,
        kconfig::held,
        open::puzzles_in,
    },
    trouble::Trouble,
    wording::COMMANDS,
};
