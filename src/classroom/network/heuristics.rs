//! What the textbook's heuristics measure.
//!
//! In each, `present` has the values that are left, and of an assigned variable only its value.

use std::cmp::Reverse;

use super::links::{DirectedArc, Network};
use crate::base::{CancelToken, Stopped};
use crate::classroom::ordering::Ordering;
use crate::model::{PerVar, ValueId, ValueSet, VarId};

impl Network {
    /// For each variable, whether one of these values is its own.
    pub fn owners(&self, assigned: &[ValueId]) -> PerVar<bool> {
        let model = self.model();
        let mut is_assigned = PerVar::from(vec![false; model.vars().len()]);
        for &value in assigned {
            is_assigned[model.owner(value)] = true;
        }
        is_assigned
    }

    /// Whether all the arc's other variables are assigned, so that one check settles a value.
    pub fn is_settled(&self, arc: DirectedArc, is_assigned: &PerVar<bool>) -> bool {
        self.others(arc).all(|var| is_assigned[var])
    }

    /// The variable's values that clash with no assignment.
    pub fn remaining_values(
        &self,
        var: VarId,
        present: &ValueSet,
        is_assigned: &PerVar<bool>,
    ) -> Vec<ValueId> {
        let mut values: Vec<_> = self.values(var, present).collect();
        for arc in self.arcs_from(var) {
            if self.is_settled(arc, is_assigned) {
                let others = self.others(arc);
                let tuple: Vec<_> = others.flat_map(|own| self.values(own, present)).collect();
                values.retain(|&value| self.allows(arc.link, value, &tuple));
            }
        }
        values
    }

    /// The number of the variable's links that have another unassigned variable.
    pub fn degree(&self, var: VarId, is_assigned: &PerVar<bool>) -> usize {
        let arcs = self.arcs_from(var);
        arcs.filter(|&arc| !self.is_settled(arc, is_assigned))
            .count()
    }

    /// The unassigned variables that the ordering ranks first. The first of them is its pick, and
    /// `Ordering::Random` ranks all alike.
    pub fn best_variables(
        &self,
        ordering: Ordering,
        present: &ValueSet,
        is_assigned: &PerVar<bool>,
    ) -> Vec<VarId> {
        let mut future: Vec<_> = self.vars().filter(|&var| !is_assigned[var]).collect();
        let remaining = |var| self.remaining_values(var, present, is_assigned).len();
        let degree = |var| Reverse(self.degree(var, is_assigned));

        match ordering {
            Ordering::Declared => future.truncate(1),
            Ordering::Mrv => keep_least(&mut future, remaining),
            Ordering::Degree => keep_least(&mut future, degree),
            Ordering::MrvDegree => {
                keep_least(&mut future, remaining);
                keep_least(&mut future, degree);
            }
            Ordering::Random => {}
        }
        future
    }

    /// How many remaining values of its unassigned neighbours a value would rule out. The least
    /// constraining value has the fewest.
    pub fn values_ruled_out(
        &self,
        value: ValueId,
        present: &ValueSet,
        is_assigned: &PerVar<bool>,
        cancel: &CancelToken,
    ) -> Result<usize, Stopped> {
        let var = self.model().owner(value);
        let mut taken = present.clone();
        for rival in self.model().value_ids(var) {
            taken.set(rival, rival == value);
        }

        let mut ruled_out = Vec::new();
        for arc in self.arcs_into(var).filter(|arc| !is_assigned[arc.var]) {
            for other in self.remaining_values(arc.var, present, is_assigned) {
                if self.support(arc, other, &taken, cancel)?.is_none() {
                    ruled_out.push(other);
                }
            }
        }
        ruled_out.sort_unstable();
        ruled_out.dedup();
        Ok(ruled_out.len())
    }
}

fn keep_least<Rank: Ord + Copy>(vars: &mut Vec<VarId>, rank: impl Fn(VarId) -> Rank) {
    let ranked: Vec<_> = vars.iter().map(|&var| (var, rank(var))).collect();
    let least = ranked.iter().map(|&(_, own)| own).min();
    let best = ranked.into_iter().filter(|&(_, own)| Some(own) == least);
    *vars = best.map(|(var, _)| var).collect();
}
