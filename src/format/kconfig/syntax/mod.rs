//! The Kconfig language, in all its dialects at once: what any of them allows is read.
//!
//! Only `$` means different things in them, as [`Syntax`](super::project::Syntax) tells.

mod builder;
mod expression;
mod help;
mod lexer;
mod line;
mod macros;
mod parser;
mod properties;
mod remarks;
mod sourcing;

pub use parser::parse;
