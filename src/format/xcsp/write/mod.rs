//! Writes a model as XCSP3-core. Truths become 0 and 1, and decimals count their smallest unit.
//!
//! `rewrite` makes each rule total, `chooser` picks the `form`s that state it, `spelling` names the
//! variables and values, and `elements` writes each form. `instance` takes these steps in turn.
//! Where solvers differ on what they accept, ACE is the reference.

mod chooser;
mod circuits;
mod elements;
mod form;
mod identifiers;
mod instance;
mod linear;
mod rewrite;
mod simplify;
mod spelling;
mod symbols;
#[cfg(test)]
mod tests;
mod tuples;

pub use instance::write;
