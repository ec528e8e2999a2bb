//! The provers of `gic`, one to a file, and the list that the scheduler is handed.
//!
//! A prover implements [`Prover`](crate::engine::schedule::Prover) for a
//! [`Step`](super::step::Step), and its file has a function that makes one.

use super::step::GicProver;
use crate::base::registry;

pub type Provers = Vec<Box<GicProver>>;

registry! {
    /// Every prover. Those that bid to go first do so in this order. The property tests run each
    /// alone.
    pub fn all() -> Vec<Box<GicProver>> {
        catalogue::prover,
        compilation::prover,
        list_all::prover,
        conjunction::prover,
        weighing::prover,
        cores::prover,
        patching::prover,
        wide_compilation::prover,
        relaxation::prover,
        bitset_search::prover,
        symmetry::prover,
        steered_search::prover,
        list_remaining::prover,
        bounds::prover,
    }
}

/// The provers that use the learning solver, so that searches can be counted and compared. A
/// catalogue needs none, and under a total they would not end.
pub fn by_search() -> Provers {
    vec![
        catalogue::prover(),
        weighing::prover(),
        cores::prover(),
        patching::prover(),
        steered_search::prover(),
        bounds::prover(),
    ]
}

/// Two provers that between them settle any step.
#[cfg(test)]
pub fn sufficient() -> Provers {
    vec![steered_search::prover(), bounds::prover()]
}

/// Bit-set search, with no learning solver to finish what it leaves.
#[cfg(test)]
pub fn by_bitset_search() -> Provers {
    vec![
        bitset_search::prover(),
        symmetry::prover(),
        list_remaining::prover(),
    ]
}

/// Patches, however dear. On models small enough for brute force they would lose their trial.
#[cfg(test)]
pub fn patches_at_any_cost() -> Box<GicProver> {
    Box::new(patching::Patching::new(f64::INFINITY))
}
