//! XCSP3-core.
//!
//! `read` walks the instance. `declarations` and `arrays` hold its variables, and `lists` says what
//! a list of words over them means. Each constraint is an `element`, whose template arguments are
//! filled in as it is read, and `constraints` has a reader for each kind.

mod arrays;
mod condition;
mod constraints;
mod declarations;
mod element;
mod lists;
mod read;
mod shape;
mod templates;

pub use read::read;
