//! What a count comes to.

use num_bigint::BigUint;

use crate::model::PerValue;

#[derive(Clone, Debug, Default)]
pub struct Tally {
    pub solutions: BigUint,
    /// If not, there are at least that many.
    pub exact: bool,
    /// By listed value, the fraction of the solutions that have it. Empty unless exact, and
    /// where a wide budget makes them too dear.
    pub shares: PerValue<f32>,
}
