//! The provers of a count, one to a file, and the list that the scheduler is handed.

use super::question::CountProver;
use crate::base::registry;

pub type Provers = Vec<Box<CountProver>>;

registry! {
    /// Every prover, in the order of their turns in a round. The property tests run each alone.
    pub fn all() -> Vec<Box<CountProver>> {
        components::prover,
        bitset_listing::prover,
        blocking::prover,
    }
}
