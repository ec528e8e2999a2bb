//! Solve constraint problems by hand. Decisions are made and retracted in any order, and every value
//! that remains belongs to a solution, so there are no dead ends.
//!
//! Build a model with a [`ModelBuilder`], or open a file, and decide with a [`Configurator`]:
//!
//! ```
//! use viable::{Configurator, ModelBuilder, Remaining, Term};
//!
//! let mut builder = ModelBuilder::new("Factors");
//! let x = builder.integer("x", 1..=3);
//! let y = builder.integer("y", 1..=3);
//!
//! let mut factors = Configurator::new(builder.build()?)?;
//! let product = factors.post((Term::of(x) * y).equals(3))?;
//! assert_eq!(factors.domain(x)?, Remaining::Values(vec![1.into(), 3.into()]));
//! assert_eq!(factors.why(x, 2)?.decisions, [product]);
//! # Ok::<(), viable::Refusal>(())
//! ```
//!
//! A [`Document`] does the same by names, and runs every [`Command`] of `viable run`:
//!
//! ```
//! let mut bike = viable::Document::open("bike")?;
//! bike.run("set frame carbon")?;
//! assert_eq!(bike.values("rack").unwrap(), ["false"]);
//! println!("{}", bike.run("why rack true")?);
//! # Ok::<(), viable::Refusal>(())
//! ```
//!
//! To add a consistency level of your own, implement [`Level`]. Without the default feature
//! `terminal`, the crate has no terminal dependency.

#![warn(missing_docs)]

#[cfg(all(test, not(feature = "terminal")))]
compile_error!("the tests need the default feature `terminal`");

mod base;
#[cfg(feature = "terminal")]
mod classroom;
#[cfg(feature = "terminal")]
mod cli;
mod configurator;
mod document;
mod engine;
mod format;
mod level;
mod library;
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
pub use configurator::{DecisionId, Repairs};
pub use document::{Answer, Command, Document, OpenOptions, Refusal};
pub use level::{Level, Network, Part};

/// Another name for [`CancelToken`].
pub type Effort = CancelToken;
pub use library::{
    Causes, Configuration, Configurator, ModelBuilder, Remaining, SolutionCount, Term, Value,
};
pub use model::{Model, RuleId, VarId};
pub use num_bigint::BigUint;

/// Runs the example in the library's page of the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
