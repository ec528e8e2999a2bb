//! Which variable, and which value, a search tries next.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::state::Search;
use crate::base::random::{SliceRandom, pick};
use crate::classroom::ordering::Ordering;
use crate::model::{PerVar, ValueId, VarId};

impl Search<'_> {
    /// `None` once every listed variable is assigned.
    pub fn select_variable(&mut self) -> Option<VarId> {
        let assigned: BTreeSet<_> = self.assigned.iter().map(|own| own.var).collect();
        let is_future =
            |var: &VarId| !assigned.contains(var) && !self.model.domain(*var).is_ranged();
        let future: Vec<_> = self.model.vars().filter(is_future).collect();
        if future.is_empty() {
            return None;
        }

        match self.task.ordering {
            Ordering::Declared => Some(future[0]),
            Ordering::Mrv | Ordering::MrvDegree => future
                .into_iter()
                .min_by_key(|&var| self.values_left(var).count()),
            Ordering::Degree => {
                let degrees = self.degrees();
                future.into_iter().min_by_key(|&var| Reverse(degrees[var]))
            }
            Ordering::Random => Some(*pick(&mut self.random, &future)),
        }
    }

    /// In the order in which to try them.
    pub fn ordered_values(&mut self, var: VarId) -> Vec<ValueId> {
        let mut values: Vec<_> = self.values_left(var).collect();
        if self.task.ordering == Ordering::Random {
            values.shuffle(&mut self.random);
        }
        values
    }

    fn values_left(&self, var: VarId) -> impl Iterator<Item = ValueId> {
        let present = self.maintainer.store().values(var);
        present.filter(|value| !self.eliminated.contains_key(value))
    }

    /// The number of rules on each variable.
    fn degrees(&self) -> PerVar<usize> {
        let mut degrees = PerVar::from(vec![0; self.model.vars().len()]);
        for rule in self.task.book.rules.iter() {
            for &var in &rule.scope {
                degrees[var] += 1;
            }
        }
        degrees
    }
}
