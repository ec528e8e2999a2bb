//! Which variables must differ. Two that must, and whose equal bits are equal values, are *peers*.

use super::domains::{Domains, Wipeout};
use crate::base::Bits;
use crate::base::bits::ones;
use crate::model::{PerVar, VarId};

/// A variable that may not have the bit of another, moved up by `shift`.
#[derive(Clone, Copy)]
pub struct ShiftedPeer {
    pub var: VarId,
    pub shift: i64,
}

pub struct Peers {
    lists: PerVar<Vec<VarId>>,
    sets: PerVar<Bits<VarId>>,
    shifted: PerVar<Vec<ShiftedPeer>>,
}

impl Peers {
    pub fn none(var_count: usize) -> Peers {
        Peers {
            lists: vec![Vec::new(); var_count].into(),
            sets: vec![Bits::empty(var_count); var_count].into(),
            shifted: vec![Vec::new(); var_count].into(),
        }
    }

    /// Notes that the bit of `b` is never that of `a` moved up by `shift`.
    pub fn add(&mut self, a: VarId, b: VarId, shift: i64) {
        if shift != 0 {
            self.shifted[a].push(ShiftedPeer { var: b, shift });
            let shift = -shift;
            self.shifted[b].push(ShiftedPeer { var: a, shift });
        } else if !self.differ(a, b) {
            for (own, other) in [(a, b), (b, a)] {
                self.lists[own].push(other);
                self.sets[own].insert(other);
            }
        }
    }

    #[inline]
    pub fn of(&self, var: VarId) -> &[VarId] {
        &self.lists[var]
    }

    #[inline]
    pub fn shifted(&self, var: VarId) -> &[ShiftedPeer] {
        &self.shifted[var]
    }

    #[inline]
    pub fn differ(&self, a: VarId, b: VarId) -> bool {
        self.sets[a].contains(b)
    }

    pub fn all_differ(&self, vars: &[VarId]) -> bool {
        let differs_from_earlier = |at: usize| vars[..at].iter().all(|&b| self.differ(vars[at], b));
        (1..vars.len()).all(differs_from_earlier)
    }

    /// Parts the variables into groups that all differ, large ones first. It is greedy.
    pub fn groups(&self, vars: &[VarId]) -> Vec<Vec<VarId>> {
        let mut left = vars.to_vec();
        let mut groups = Vec::new();
        while !left.is_empty() {
            let mut group = Vec::new();
            let mut candidates = left.clone();
            while let Some(next) = self.best_linked(&candidates) {
                group.push(next);
                candidates.retain(|&other| self.differ(next, other));
            }
            left.retain(|var| !group.contains(var));
            groups.push(group);
        }
        groups
    }

    /// The variable that has most peers among the others.
    fn best_linked(&self, vars: &[VarId]) -> Option<VarId> {
        let links = |&var: &VarId| vars.iter().filter(|&&b| self.differ(var, b)).count();
        vars.iter().copied().rev().max_by_key(links)
    }

    /// Some one of `vars` has each value of `required`. So whatever differs from all that may have
    /// it loses it, as in a Sudoku player's pointing pairs. A value with one place is put there.
    #[inline]
    pub fn point(
        &self,
        vars: &[VarId],
        required: u64,
        domains: &mut Domains,
    ) -> Result<(), Wipeout> {
        for bit in ones(required) {
            self.point_one(vars, 1 << bit, domains)?;
        }
        Ok(())
    }

    /// There must be at most 64 variables.
    fn point_one(&self, vars: &[VarId], value: u64, domains: &mut Domains) -> Result<(), Wipeout> {
        let mut places = 0u64;
        for (place, &var) in vars.iter().enumerate() {
            places |= u64::from(domains.of(var) & value != 0) << place;
        }
        if places == 0 {
            return Err(Wipeout);
        }
        let first = vars[places.trailing_zeros() as usize];
        let others = places & (places - 1);
        if others == 0 {
            return domains.keep(first, value);
        }

        domains.work += 4 * vars.len() as u64;
        for (at, &word) in self.sets[first].words().iter().enumerate() {
            let common = ones(others).fold(word, |common, place| {
                common & self.sets[vars[place]].words()[at]
            });
            for bit in ones(common) {
                domains.keep(VarId::new(at * u64::BITS as usize + bit), !value)?;
            }
        }
        Ok(())
    }
}
