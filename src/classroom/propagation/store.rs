//! The values that are left, and why each other one went.

use std::collections::BTreeSet;

use crate::classroom::network::{DirectedArc, Network};
use crate::model::{PerValue, ValueId, ValueSet, VarId};

/// Assigned variables whose values together rule something out.
pub type ConflictSet = BTreeSet<VarId>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// Its variable has another value.
    Assignment,
    /// It has no support on this arc.
    Arc(DirectedArc),
    /// It was tried, and led to no solution.
    Elimination,
}

#[derive(Clone)]
struct Removal {
    cause: Cause,
    explanation: ConflictSet,
}

pub struct Store<'a> {
    network: &'a Network,
    present: ValueSet,
    /// `None` for a value that is present, or that a rule on its variable alone forbids.
    removals: PerValue<Option<Removal>>,
    /// The values that have a removal, oldest first.
    trail: Vec<ValueId>,
}

impl<'a> Store<'a> {
    pub fn new(network: &'a Network) -> Self {
        Store {
            network,
            present: network.start().clone(),
            removals: PerValue::from(vec![None; network.model().value_count()]),
            trail: Vec::new(),
        }
    }

    pub fn present(&self) -> &ValueSet {
        &self.present
    }

    pub fn values(&self, var: VarId) -> Vec<ValueId> {
        self.network.values(var, &self.present).collect()
    }

    pub fn is_empty(&self, var: VarId) -> bool {
        self.network.values(var, &self.present).next().is_none()
    }

    pub fn cause(&self, value: ValueId) -> Option<Cause> {
        self.removals[value].as_ref().map(|removal| removal.cause)
    }

    /// The union of the explanations of those of the values that have gone.
    pub fn explain(&self, values: impl IntoIterator<Item = ValueId>) -> ConflictSet {
        let mut conflict = ConflictSet::new();
        for value in values {
            if let Some(removal) = &self.removals[value] {
                conflict.extend(&removal.explanation);
            }
        }
        conflict
    }

    /// A value that has gone already keeps its first explanation.
    pub fn remove(&mut self, value: ValueId, cause: Cause, explanation: ConflictSet) {
        if self.present.contains(value) {
            self.present.remove(value);
            self.removals[value] = Some(Removal { cause, explanation });
            self.trail.push(value);
        }
    }

    /// Removes the other values of its variable.
    pub fn remove_rivals(&mut self, value: ValueId) {
        let var = self.network.model().owner(value);
        for rival in self.values(var).into_iter().filter(|&own| own != value) {
            self.remove(rival, Cause::Assignment, ConflictSet::from([var]));
        }
    }

    /// The number of removals so far, to come back to.
    pub fn checkpoint(&self) -> usize {
        self.trail.len()
    }

    /// The values that have lost their support since the checkpoint.
    pub fn unsupported_since(&self, checkpoint: usize) -> Vec<ValueId> {
        let since = self.trail[checkpoint..].iter().copied();
        since
            .filter(|&value| matches!(self.cause(value), Some(Cause::Arc(_))))
            .collect()
    }

    pub fn roll_back(&mut self, checkpoint: usize) {
        for value in self.trail.split_off(checkpoint) {
            self.put_back(value);
        }
    }

    /// Puts back the values whose explanation names the variable, and returns them. Checkpoints do
    /// not outlive this.
    pub fn forget(&mut self, var: VarId) -> Vec<ValueId> {
        let names_it = |&value: &ValueId| {
            let removal = self.removals[value].as_ref();
            removal.is_some_and(|removal| removal.explanation.contains(&var))
        };
        let (restored, kept): (Vec<_>, _) = self.trail.iter().copied().partition(names_it);

        self.trail = kept;
        for &value in &restored {
            self.put_back(value);
        }
        restored
    }

    fn put_back(&mut self, value: ValueId) {
        self.present.insert(value);
        self.removals[value] = None;
    }
}
