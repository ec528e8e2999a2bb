//! The typed face of the library: build a model in code, and configure it by ids and values.
//!
//! It is a front end beside `tui` and `cli`. A [`Configurator`] sends its document the same requests as
//! a screen does, so the three cannot come to behave differently.

mod answers;
mod builder;
mod configurator;
mod names;
mod term;
mod value;

pub use answers::{Causes, Configuration, Remaining, SolutionCount};
pub use builder::ModelBuilder;
pub use configurator::Configurator;
pub use term::Term;
pub use value::Value;
