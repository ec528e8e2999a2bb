//! The values of a step that have neither a witness nor a reason yet, and whose turn it is.

use crate::model::{ValueId, ValueSet};

pub struct Doubted {
    values: ValueSet,
    count: usize,
    /// Turns go round the values in rising order. The next starts from here.
    cursor: ValueId,
    /// Values that go before their turn, the last one first.
    urgent: Vec<ValueId>,
}

impl Doubted {
    pub fn new(values: ValueSet) -> Self {
        Doubted {
            count: values.count(),
            values,
            cursor: ValueId::new(0),
            urgent: Vec::new(),
        }
    }

    pub fn values(&self) -> &ValueSet {
        &self.values
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// The value to work on now. It stays doubted, and comes round again unless it is settled.
    pub fn take_turn(&mut self) -> Option<ValueId> {
        while let Some(value) = self.urgent.pop() {
            if self.values.contains(value) {
                return Some(value);
            }
        }
        let value = self.values.iter_round_from(self.cursor).next()?;
        self.cursor = ValueId::new(value.index() + 1);
        Some(value)
    }

    /// The values in the order of their turns.
    pub fn in_turn(&self) -> impl Iterator<Item = ValueId> {
        let urgent = self.urgent.iter().rev().copied();
        urgent
            .filter(|&value| self.values.contains(value))
            .chain(self.values.iter_round_from(self.cursor))
    }

    /// Moves these values to the front.
    pub fn hurry(&mut self, values: impl IntoIterator<Item = ValueId>) {
        self.urgent.clear();
        self.urgent.extend(values);
        self.urgent.reverse();
    }

    pub fn settle(&mut self, value: ValueId) {
        if self.values.contains(value) {
            self.values.remove(value);
            self.count -= 1;
        }
    }

    pub fn settle_if(&mut self, is_settled: impl Fn(ValueId) -> bool) {
        self.values.retain(|value| !is_settled(value));
        self.count = self.values.count();
    }

    pub fn settle_all(&mut self) {
        self.values.clear();
        self.count = 0;
    }
}
