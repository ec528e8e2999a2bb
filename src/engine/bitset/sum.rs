//! A sum of distinct variables that equals a constant: on bounds, and on every value once two are
//! left.

use super::domains::{Domains, VarSet, WIDTH, Wipeout, highest, keep, lowest};
use crate::base::bits::low_bits;
use crate::model::VarId;

pub struct Sum {
    /// Of the variables' bit positions, not of their values.
    pub total: i64,
}

/// The bits `total - i`, for each bit `i` of a domain.
#[inline]
fn complements(domain: u64, total: i64) -> u64 {
    let top = WIDTH as i64 - 1;
    if total <= top {
        domain.reverse_bits() >> (top - total)
    } else {
        domain.reverse_bits() << (total - top)
    }
}

impl Sum {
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

    /// Returns whether another round may find more.
    #[inline]
    fn round(
        &self,
        vars: &[VarId],
        domains: &mut Domains,
        changed: &mut VarSet,
    ) -> Result<bool, Wipeout> {
        let mut least = 0;
        let mut most = 0;
        let mut widest = 0;
        let mut unfixed = 0;
        let mut last_unfixed = [VarId::new(0); 2];
        for &var in vars {
            let low = lowest(domains[var]);
            let high = highest(domains[var]);
            least += low;
            most += high;
            widest = widest.max(high - low);
            last_unfixed = if low < high {
                [var, last_unfixed[0]]
            } else {
                last_unfixed
            };
            unfixed += usize::from(low < high);
        }

        // How far one variable can be above its least value, and below its greatest.
        let rise = self.total - least;
        let fall = most - self.total;
        if rise < 0 || fall < 0 {
            return Err(Wipeout);
        }

        if unfixed == 2 {
            let [a, b] = last_unfixed;
            let pair_total = rise + lowest(domains[a]) + lowest(domains[b]);
            keep(domains, a, complements(domains[b], pair_total), changed)?;
            keep(domains, b, complements(domains[a], pair_total), changed)?;
            return Ok(false);
        }
        if widest <= rise.min(fall) {
            return Ok(false);
        }
        for &var in vars {
            let not_too_high = low_bits((lowest(domains[var]) + rise + 1) as usize);
            let too_low = low_bits((highest(domains[var]) - fall).max(0) as usize);
            keep(domains, var, not_too_high & !too_low, changed)?;
        }
        Ok(true)
    }
}
