//! Textbook propagation on a network, with an explanation for each value that goes.
//!
//! `store` keeps the values and their explanations, `arcs` revises them, and `wording` says what
//! happened. The searches work on a [`Propagation`], and `ac3` runs one by itself.

mod ac3;
mod arcs;
mod store;
mod wording;

pub use ac3::{LISTING, run};
pub use arcs::{CHECK, Propagation, REMOVE, REQUEUE, REVISE, REVISE_ARC, TAKE, Wipeout};
pub use store::{Cause, ConflictSet};
