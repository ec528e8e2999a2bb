//! Several values that each appear at least so often among the same variables, as in a quadruple or
//! the lower bounds of a cardinality rule. Together they may leave no room for another value.

use super::super::domains::{Domains, Wipeout};
use crate::model::VarId;

/// Its variables are at most 64, and their equal bits are equal values.
#[derive(Default)]
pub struct Quota {
    needs: Vec<Need>,
}

struct Need {
    /// One bit.
    value: u64,
    times: usize,
}

impl Quota {
    pub fn require(&mut self, value: u64, times: usize) {
        match self.needs.iter_mut().find(|need| need.value == value) {
            Some(need) => need.times = need.times.max(times),
            None => self.needs.push(Need { value, times }),
        }
    }

    /// Returns values that must appear, and have no place yet.
    pub fn narrow(&self, vars: &[VarId], domains: &mut Domains) -> Result<u64, Wipeout> {
        // The values that are still short, and by how many appearances in all.
        let mut short = 0;
        let mut shortfall = 0;
        let mut unseen = 0;
        domains.work += (2 * vars.len() * self.needs.len()) as u64;
        for &Need { value, times } in &self.needs {
            let words = vars.iter().map(|&var| domains.of(var));
            let sure = words.clone().filter(|&word| word == value).count();
            let possible = words.filter(|&word| word & value != 0).count();
            if sure >= times {
                continue;
            }
            if possible < times {
                return Err(Wipeout);
            }
            if possible == times {
                keep_where_possible(vars, value, domains)?;
                return Ok(0);
            }
            short |= value;
            shortfall += times - sure;
            unseen |= if sure == 0 { value } else { 0 };
        }

        let can_help = |word: u64| word & short != 0 && !word.is_power_of_two();
        let helpers = vars
            .iter()
            .filter(|&&var| can_help(domains.of(var)))
            .count();
        if helpers < shortfall {
            return Err(Wipeout);
        }
        if helpers == shortfall {
            for &var in vars {
                if can_help(domains.of(var)) {
                    domains.keep(var, short)?;
                }
            }
        }
        Ok(unseen)
    }
}

fn keep_where_possible(vars: &[VarId], values: u64, domains: &mut Domains) -> Result<(), Wipeout> {
    for &var in vars {
        if domains.of(var) & values != 0 {
            domains.keep(var, values)?;
        }
    }
    Ok(())
}
