//! The `:` line, with its completion and its history. It is the one place where the interface reads
//! words.

mod completion;
mod editor;
mod run;

pub use editor::CommandLine;
pub use run::run_line;
