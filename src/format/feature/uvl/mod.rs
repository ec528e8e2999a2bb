//! The Universal Variability Language.
//!
//! `lines` and `parser` turn one file into its `syntax`, and `imports` gathers the files. `builder`
//! makes the `tree` of instances, one for each copy of each feature, with their variables. `scope`
//! then says what the names in a constraint mean. `read` takes these steps in turn.

mod builder;
mod imports;
mod lines;
mod parser;
mod read;
mod scope;
mod strings;
mod syntax;
mod tree;

pub use read::{is_uvl, read};
