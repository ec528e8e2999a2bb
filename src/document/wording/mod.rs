//! The one place where a document's data becomes English.
//!
//! Each function takes a model and a piece of data, and needs no document. So a screen can word a
//! whole reply, or word one decision or step of it and link, colour or shorten that itself. The
//! text may hold a user's control characters: whoever prints it makes it printable.

mod advice;
mod changes;
mod comparison;
mod conditions;
mod decision;
mod description;
mod explanation;
mod finding;
mod help;
pub mod kconfig;
mod label;
pub mod money;
mod notice;
mod path;
#[cfg(feature = "terminal")]
pub mod plain;
mod playing;
mod proposal;
mod refusal;
mod repairs;
mod reply;
mod shopping;
mod tree_notice;
mod values;
mod variants;

pub use decision::command;
pub use explanation::{causes, step, why};
pub use finding::{finding, finding_kind};
pub use help::COMMANDS;
pub use label::label;
pub use notice::notice;
pub use playing::clash;
pub use refusal::{first_line, headline, refusal};
pub use reply::reply;
pub use shopping::cells as product_cells;

// What only the screens and the subcommands need.
#[cfg(feature = "terminal")]
pub use {
    finding::finding_line,
    label::summary,
    path::path_ending,
    proposal::best,
    refusal::{as_sentence, clashing_lines},
    reply::{cost, side_by_side},
};
