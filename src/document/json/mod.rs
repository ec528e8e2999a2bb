//! Replies and refusals as JSON. The types here are the format that scripts rely on: serde writes
//! their fields in the order in which they are declared.

mod authoring;
mod changes;
mod description;
mod hints;
mod refusal;
mod reply;
mod shopping;
mod tree;
mod tree_findings;
mod values;
mod variants;
mod writer;

#[cfg(feature = "terminal")]
pub use authoring::{FindingObject, finding};
pub use refusal::refusal;
pub use reply::reply;
pub use values::Pairs;
pub use writer::{line, to_string};
