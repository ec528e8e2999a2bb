//! Variables, domains and constraints under their author's names. Nothing here solves.
//!
//! A reader in `format` fills a [`Model`] through the checked additions of `builder`, and it never
//! changes after that. Every value is an `i64` and every rule an [`Expr`], whose meaning `eval` gives.

mod automaton;
mod builder;
mod constraint;
mod csp;
pub mod domain;
mod eval;
mod expr;
pub mod kconfig;
pub mod labels;
pub mod number;
mod places;
#[cfg(feature = "terminal")]
pub mod prefix;
mod reading;
pub mod relations;
pub mod sketch;
mod table;
mod tuples;
mod values;
mod variable;

pub use crate::base::ids::{PerRule, PerValue, PerVar, RuleId, Solution, ValueId, ValueSet, VarId};
pub use automaton::{Automaton, Transition};
#[cfg(feature = "terminal")]
pub use constraint::Naming;
pub use constraint::{Constraint, Objective};
pub use csp::{Block, Grid, Headings, Model, NamedLevel};
pub use domain::{Domain, ValueType};
pub use expr::{Expr, Op};
pub use number::Decimal;
pub use table::{ANY, Table};
pub use variable::{Reading, Variable};
