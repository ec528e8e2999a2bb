//! A rule on peers that only asks which set of values they have, as a killer cage or a renban line
//! does. It is filtered exactly: a value stays if it is in a matching of the variables to one of
//! the sets.

use super::super::domains::{Domains, Wipeout};
use super::super::word::is_fixed;
use super::matching::narrow_to_matchings;
use crate::model::VarId;

pub struct Cage {
    /// Each has as many values as there are variables.
    pub sets: Vec<u64>,
}

impl Cage {
    /// The most variables in a cage.
    pub const WIDEST: usize = 16;

    /// Returns the values that are in every set left, and not yet placed.
    pub fn narrow(&self, vars: &[VarId], domains: &mut Domains) -> Result<u64, Wipeout> {
        let mut open_vars = [VarId::new(0); Cage::WIDEST];
        let mut words = [0; Cage::WIDEST];
        let mut open_count = 0;
        let mut taken = 0;
        let mut possible = 0;
        for &var in vars {
            let word = domains.of(var);
            open_vars[open_count] = var;
            words[open_count] = word;
            open_count += usize::from(!is_fixed(word));
            let fixed = if is_fixed(word) { word } else { 0 };
            if taken & fixed != 0 {
                return Err(Wipeout);
            }
            taken |= fixed;
            possible |= word;
        }
        let words = &words[..open_count];

        let mut supported = [0; Cage::WIDEST];
        let mut required = u64::MAX;
        domains.work += self.sets.len() as u64;
        for &set in &self.sets {
            if (set & !possible) | (taken & !set) != 0 {
                continue;
            }
            let rest = set & !taken;
            let mut within = [0; Cage::WIDEST];
            let mut news = 0;
            let mut has_empty = false;
            for at in 0..open_count {
                within[at] = words[at] & rest;
                news |= within[at] & !supported[at];
                has_empty |= within[at] == 0;
            }
            domains.work += 2 * open_count as u64;
            if has_empty || (news == 0 && required & !rest == 0) {
                continue;
            }

            domains.work += 8 * open_count as u64;
            if narrow_to_matchings(&mut within[..open_count], rest) {
                required &= rest;
                for at in 0..open_count {
                    supported[at] |= within[at];
                }
            }
        }
        // A set that is possible leaves out some value, unless it is the whole word.
        if required == u64::MAX {
            return Err(Wipeout);
        }

        for at in 0..open_count {
            domains.keep(open_vars[at], supported[at])?;
        }
        Ok(required)
    }
}
