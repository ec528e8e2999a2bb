//! MiniZinc models, read by running the user's compiler and translating the FlatZinc that it makes.
//!
//! FlatZinc has lost what the author wrote, so two things are carried across the compiler. The
//! variables go as *probes*: calls that are added to the model and come out with each variable's
//! cells, domains and enums. The constraints go by the *paths* that the compiler writes on all that
//! it makes, which lead back to the source. `outline` reads the source just far enough for both.

mod compiler;
mod folded;
mod layout;
mod library;
mod messages;
mod origins;
mod outline;
mod path;
mod probes;
mod read;
mod shown;
#[cfg(test)]
mod tests;
mod texts;
mod tokens;

#[cfg(feature = "terminal")]
pub use compiler::solver_folder;
#[cfg(feature = "terminal")]
pub use library::install;
pub use outline::is_minizinc;
pub use read::{CompileOptions, read};

/// Of the format.
pub const NAME: &str = "MiniZinc";
