//! Symmetries of a model, found from its rules alone.
//!
//! A symmetry maps each solution to a solution. One that leaves every decision as it is therefore
//! maps a witness to a witness, and a refutation to a refutation with the same reason. So the values
//! of an *orbit* stand or fall together, and one search settles them all (Gent, Petrie and Puget,
//! "Symmetry in constraint programming", 2006).
//!
//! `variables` finds permutations of the variables, and `values` finds values that can be swapped.
//! `canonical` says when two rules are the same, and `orbits` puts it all together.

mod canonical;
mod orbits;
mod partition;
mod permutation;
mod refinement;
#[cfg(test)]
mod tests;
mod values;
mod variables;

pub use canonical::is_symmetric;
pub use orbits::{Orbits, Pinned, Symmetries};
