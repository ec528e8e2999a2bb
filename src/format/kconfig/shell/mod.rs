//! The commands of `$(shell,...)`: those that wait, how they are run, and the cache of answers.

mod answers;
mod cache;
mod process;
mod runner;

pub use answers::{Shell, rests_on_command};
pub use runner::Runner;
