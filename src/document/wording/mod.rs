//! The one place where a document's data becomes English.
//!
//! Each function takes a model and a piece of data, and needs no document. So a screen can word a
//! whole reply, or word one decision or step of it and link, colour or shorten that itself. The
//! text may hold a user's control characters: whoever prints it makes it printable.

mod comparison;
mod decision;
mod explanation;
mod finding;
mod help;
mod label;
mod notice;
mod refusal;
mod repairs;
mod reply;
mod values;

pub use decision::command;
pub use explanation::{causes, step, why};
pub use finding::{finding, finding_causes, finding_kind};
pub use help::COMMANDS;
pub use label::{label, summary};
pub use notice::notice;
pub use refusal::{as_sentence, conflict, first_line, headline, refusal};
pub use repairs::{repair, repairs_heading};
pub use reply::{cost, reply, solutions};
