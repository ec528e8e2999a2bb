//! The native model format, in RON: `schema` has its fields, and `read` and `write` are inverses.
//!
//! Saved work, lessons and settings are RON too, and share the parsing in `syntax`.

mod constraints;
mod long_tables;
mod picture;
mod quoting;
mod raw;
mod read;
mod schema;
mod syntax;
mod variables;
mod write;

pub use read::read;
pub use syntax::{is_ron, parse_ron, ron_options};
pub use write::cost_text;
pub use write::write;
