//! All-different, beyond taking a fixed value from its peers, by what a Sudoku player calls hidden
//! singles and locked candidates.

use std::cmp::Ordering;

use super::super::domains::{Domains, Wipeout};
use super::super::word::{is_fixed, lowest_bit};
use crate::model::VarId;

/// Peers. Once they are as many as their values, each value is taken.
pub struct House {
    /// Their values, if those are so few from the start.
    pub values: Option<u64>,
}

impl House {
    #[inline]
    pub fn narrow(&self, vars: &[VarId], domains: &mut Domains) -> Result<(), Wipeout> {
        let mut once = 0;
        let mut twice = 0;
        let mut unfixed = 0;
        for &var in vars {
            let word = domains.of(var);
            twice |= once & word;
            once |= word;
            unfixed |= if is_fixed(word) { 0 } else { word };
        }
        if Some(once) != self.values {
            match (once.count_ones() as usize).cmp(&vars.len()) {
                Ordering::Less => return Err(Wipeout),
                Ordering::Greater => return Ok(()),
                Ordering::Equal => {}
            }
        }

        let hidden_singles = unfixed & !twice;
        if hidden_singles == 0 {
            return Ok(());
        }
        for &var in vars {
            // Of two, it takes one, and the next run misses the other.
            let own = domains.of(var) & hidden_singles;
            if own != 0 {
                domains.keep(var, lowest_bit(own))?;
            }
        }
        Ok(())
    }
}

/// Two houses of the same values that share variables. What is left of each has the same values.
/// The variables are those left of the first, and then as many of the second.
pub struct Overlap;

impl Overlap {
    #[inline]
    pub fn narrow(&self, vars: &[VarId], domains: &mut Domains) -> Result<(), Wipeout> {
        let (first, second) = vars.split_at(vars.len() / 2);
        let union = |part: &[VarId]| part.iter().fold(0, |all, &var| all | domains.of(var));
        let (in_first, in_second) = (union(first), union(second));
        if in_first == in_second {
            return Ok(());
        }
        for &var in vars {
            domains.keep(var, in_first & in_second)?;
        }
        Ok(())
    }
}
