//! Every level but plain `gic`: a queue of checks, run to a fixpoint.
//!
//! `enforcer` takes each step from the maintainer. `build` turns the level's layers into checks,
//! and `closure` runs them. A `check` is one of:
//!
//! - `supports`: the values of a sub-instance need solutions of it. It finds those by `single`,
//!   `scan`, `wide`, `small_search` or `sub_solver`, whichever is the cheapest that applies.
//! - `probe`: they need only survive an inner level, as under `sac`.
//! - `forward`: one constraint, once its variables are decided.
//! - `path` and `strong_path`: the levels that look at pairs of values.
//!
//! `generic` is the framework paper's algorithm for the same closure, which the classroom shows.

mod build;
mod check;
mod closure;
mod context;
mod enforcer;
mod forward;
#[cfg(feature = "terminal")]
pub mod generic;
mod observer;
mod path;
mod probe;
mod scan;
mod single;
mod small_search;
mod strong_path;
mod sub_instances;
mod sub_solver;
mod support;
mod supports;
mod wide;

pub use enforcer::Local;
#[cfg(feature = "terminal")]
pub use observer::SupportSource;
pub use observer::{Observer, Queued, RemovalCause, Waiting};
