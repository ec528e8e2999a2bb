//! FlatZinc, the language that the MiniZinc compiler writes for solvers.
//!
//! [`parse`] gives the items of a file, and [`translate`] makes a model of them in five steps:
//!
//! 1. `scope` gives each number, truth and possible element of a set a *slot*, and `builtins` states
//!    each constraint as *pieces*, which are expressions over slots.
//! 2. `outputs` picks the slots that show.
//! 3. `definitions` finds which of the others are functions of the rest.
//! 4. `bounds` gives an unbounded slot the bounds that follow, and `assumptions` any that do not.
//! 5. `inlining` puts most functions in the place of their slots, and `assembly` makes the model.
//!    A slot that is left and does not show becomes a hidden variable.

mod arguments;
mod assembly;
mod assumptions;
pub mod authorship;
mod bounds;
mod builtins;
mod definitions;
mod draft;
mod enums;
mod inlining;
mod interval;
mod lexer;
mod linear;
mod outputs;
mod parser;
mod scope;
mod simplify;
pub mod syntax;
#[cfg(test)]
mod tests;
mod translate;
mod value;

pub use authorship::Authorship;
pub use parser::{is_flatzinc, parse};
#[cfg(any(test, feature = "terminal"))]
pub use translate::Translation;
pub use translate::translate;
