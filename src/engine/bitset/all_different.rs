//! All-different by what a Sudoku player calls naked and hidden singles.

use std::hint::select_unpredictable;

use super::domains::{Domains, VarSet, Wipeout, is_fixed};
use crate::model::VarId;

/// Its variables must have the same least value, so that equal bits are equal values.
pub struct AllDifferent {
    /// Whether the variables are as many as the values, so that all are taken.
    pub is_permutation: bool,
}

impl AllDifferent {
    #[inline]
    pub fn narrow(
        &self,
        vars: &[VarId],
        domains: &mut Domains,
        changed: &mut VarSet,
    ) -> Result<(), Wipeout> {
        while self.round(vars, domains, changed)? {}
        Ok(())
    }

    /// Returns whether another round may find more. It has no branches within its loops, since no
    /// predictor can guess which domains shrink.
    #[inline]
    fn round(
        &self,
        vars: &[VarId],
        domains: &mut Domains,
        changed: &mut VarSet,
    ) -> Result<bool, Wipeout> {
        let mut taken = 0;
        let mut taken_twice = 0;
        let mut possible = 0u64;
        let mut possible_twice = 0;
        for &var in vars {
            let domain = domains[var];
            let fixed = select_unpredictable(is_fixed(domain), domain, 0);
            taken_twice |= taken & fixed;
            taken |= fixed;
            possible_twice |= possible & domain;
            possible |= domain;
        }
        if taken_twice != 0 || (possible.count_ones() as usize) < vars.len() {
            return Err(Wipeout);
        }

        let hidden_singles = if self.is_permutation {
            possible & !possible_twice
        } else {
            0
        };
        let mut has_fixed_more = false;
        let mut has_emptied = false;
        for &var in vars {
            let domain = domains[var];
            let allowed =
                select_unpredictable(domain & hidden_singles != 0, hidden_singles, !taken);
            let narrowed = select_unpredictable(is_fixed(domain), domain, domain & allowed);
            domains[var] = narrowed;
            changed.insert_if(var, narrowed != domain);
            has_fixed_more |= (narrowed != domain) & is_fixed(narrowed);
            has_emptied |= narrowed == 0;
        }
        if has_emptied {
            return Err(Wipeout);
        }
        Ok(has_fixed_more)
    }
}
