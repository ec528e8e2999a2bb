//! A model as the textbooks see it: variables joined by links, with an arc from each end.
//!
//! `links` reads the rules into that form, `support` checks a value against an arc, and
//! `heuristics` picks variables and values. None of them reports a step, so an algorithm and a
//! student can both work with them.

mod heuristics;
mod links;
mod support;

pub use links::{DirectedArc, LinkId, Network};
