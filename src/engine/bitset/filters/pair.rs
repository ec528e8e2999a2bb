//! Any rule on two variables, by a word of supports for each value of the first (Lecoutre and Vion,
//! "Enforcing arc consistency using bitwise operations", 2008).

use super::super::domains::{Domains, Wipeout};
use super::super::word::is_fixed;
use crate::base::bits::ones;
use crate::model::VarId;

pub struct Pair {
    /// By bit of the first variable: the bits of the second that go with it.
    pub supports: Vec<u64>,
}

impl Pair {
    /// Returns values that one of the two must have, and either may.
    #[inline]
    pub fn narrow(&self, vars: &[VarId], domains: &mut Domains) -> Result<u64, Wipeout> {
        let second = domains.of(vars[1]);
        let mut kept_first = 0;
        let mut kept_second = 0;
        let mut required = u64::MAX;
        for bit in ones(domains.of(vars[0])) {
            let partners = self.supports[bit] & second;
            let sure_partner = if is_fixed(partners) { partners } else { 0 };
            kept_first |= u64::from(partners != 0) << bit;
            kept_second |= partners;
            required &= if partners == 0 {
                u64::MAX
            } else {
                1 << bit | sure_partner
            };
            domains.work += 2;
        }
        domains.keep(vars[0], kept_first)?;
        domains.keep(vars[1], kept_second)?;
        Ok(required & kept_first & kept_second)
    }
}
