//! Domains of one word each, and sets of their variables.

use crate::base::IdSlice;
use crate::model::{Model, VarId};

/// Bit `i` of a variable's word stands for its least declared value plus `i`.
pub type Domains = IdSlice<VarId, u64>;

/// The most values from a variable's least to its greatest.
pub const WIDTH: usize = u64::BITS as usize;

/// The most variables that a [`VarSet`] holds. Each node scans them all, so more would not pay.
pub const MOST_VARIABLES: usize = u128::BITS as usize;

/// A domain has become empty.
pub struct Wipeout;

/// The value that a variable's bit 0 stands for.
#[inline]
pub fn least_value(model: &Model, var: VarId) -> i64 {
    let (least, _) = model.domain(var).bounds();
    least
}

#[inline]
pub fn is_fixed(domain: u64) -> bool {
    domain & domain.wrapping_sub(1) == 0
}

#[inline]
pub fn lowest(domain: u64) -> i64 {
    i64::from(domain.trailing_zeros())
}

#[inline]
pub fn highest(domain: u64) -> i64 {
    i64::from(u64::BITS - 1 - domain.leading_zeros())
}

/// Keeps `mask` of a domain, and notes if that changes it.
#[inline]
pub fn keep(
    domains: &mut Domains,
    var: VarId,
    mask: u64,
    changed: &mut VarSet,
) -> Result<(), Wipeout> {
    if domains[var] & !mask != 0 {
        domains[var] &= mask;
        changed.insert(var);
    }
    if domains[var] == 0 {
        return Err(Wipeout);
    }
    Ok(())
}

/// As an iterator, it gives up its members in rising order.
#[derive(Clone, Default)]
pub struct VarSet(u128);

impl VarSet {
    #[inline]
    pub fn insert(&mut self, var: VarId) {
        self.0 |= 1 << var.index();
    }

    /// Without a branch.
    #[inline]
    pub fn insert_if(&mut self, var: VarId, condition: bool) {
        self.0 |= u128::from(condition) << var.index();
    }
}

impl Iterator for VarSet {
    type Item = VarId;

    #[inline]
    fn next(&mut self) -> Option<VarId> {
        if self.0 == 0 {
            return None;
        }
        let lowest = self.0.trailing_zeros() as usize;
        self.0 &= self.0 - 1;
        Some(VarId::new(lowest))
    }
}
