//! The expression language of rules. UVL's constraints share its parser and its arithmetic.
//!
//! Text passes through `lexer` and `parser` to a [`Syntax`] tree. A [`Translator`] looks up its
//! names through a [`Resolver`] and types each node as a [`Term`], which holds the model's
//! expression. `print` goes the other way.

mod arithmetic;
mod function;
mod lexer;
mod native;
mod parser;
mod print;
mod syntax;
mod term;
mod translate;

pub use lexer::{Dialect, Lexer, Token};
pub use native::{objective, rule};
pub use parser::parse_next;
pub use print::{print_name, print_number, print_rule};
pub use syntax::{Form, Syntax};
pub use term::Term;
pub use translate::{Context, Resolver, Translator};
