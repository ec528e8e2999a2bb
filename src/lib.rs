//! Solve constraint problems by hand. Decisions are made and retracted in any order, and every value
//! that remains belongs to a solution, so there are no dead ends.
//!
//! A [`Document`] holds a model and the decisions on it, and runs the same [`Command`]s as
//! `viable run`:
//!
//! ```
//! use viable::Document;
//!
//! let mut document = Document::from_text(r#"(
//!     variables: [(name: "x1", domain: Int(1, 3)), (name: "x2", domain: Int(1, 3))],
//! )"#)?;
//! document.run("post x1 * x2 == 3")?;
//! assert_eq!(document.values("x1").unwrap(), ["1", "3"]);
//! println!("{}", document.run("why x1 2")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! To add a consistency level of your own, implement [`Level`]. Without the default feature
//! `terminal`, the crate has no terminal dependency.

#![warn(missing_docs)]
// Much of the crate is reached only from the interface and the command line.
#![cfg_attr(not(feature = "terminal"), allow(dead_code, unused_imports))]

mod base;
mod classroom;
#[cfg(feature = "terminal")]
mod cli;
mod configurator;
mod document;
mod engine;
mod format;
mod level;
mod model;
mod puzzle;
#[cfg(test)]
mod testing;
#[cfg(feature = "terminal")]
mod tui;

pub use base::{CancelToken, InputError};
#[cfg(feature = "terminal")]
#[doc(hidden)]
pub use cli::main;
pub use document::{Answer, Command, Document, Refusal};
pub use level::{Level, Network, Part};

/// Another name for [`CancelToken`].
pub type Effort = CancelToken;
