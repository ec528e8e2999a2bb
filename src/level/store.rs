//! The values that remain, and the reason for each that does not.

use std::ops::Range;
use std::sync::Arc;

use super::reason::{Halt, Reason};
use crate::model::{Model, PerValue, ValueId, ValueSet, VarId};

/// What a user sees.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Domains {
    pub present: ValueSet,
    /// In the order of the model's ranged variables.
    pub bounds: Vec<(i64, i64)>,
}

/// A lower bound of a ranged variable (side 0) or of its negation (side 1).
#[derive(Clone)]
pub struct Floor {
    pub value: i64,
    pub reason: Reason,
}

#[derive(Clone)]
enum Undo {
    Removed(ValueId),
    Restored(ValueId, Reason),
    Moved(usize, Floor),
}

#[derive(Clone)]
pub struct DomainStore {
    pub model: Arc<Model>,
    present: ValueSet,
    /// It means something only while the value is removed.
    reasons: PerValue<Reason>,
    /// Two for each ranged variable.
    floors: Vec<Floor>,
    log: Vec<Undo>,
}

fn declared(model: &Model, side: usize) -> Floor {
    let (low, high) = model.domain(model.ranged()[side / 2]).bounds();
    Floor {
        value: [low, -high][side % 2],
        reason: Reason::default(),
    }
}

impl Domains {
    pub fn values(&self, model: &Model, var: VarId) -> impl Iterator<Item = ValueId> + Clone + '_ {
        self.present.within(model.value_ids(var))
    }

    pub fn bounds_of(&self, model: &Model, var: VarId) -> Option<(i64, i64)> {
        self.bounds
            .get(model.ranged().binary_search(&var).ok()?)
            .copied()
    }

    /// The variable's value, if just one is left.
    pub fn only_value(&self, model: &Model, var: VarId) -> Option<i64> {
        let mut values = self.values(model, var);
        match (values.next(), values.next()) {
            (Some(only), None) => Some(model.value(only)),
            _ => self
                .bounds_of(model, var)
                .filter(|(low, high)| low == high)
                .map(|(low, _)| low),
        }
    }
}

impl DomainStore {
    pub fn new(model: &Arc<Model>) -> Self {
        DomainStore {
            model: model.clone(),
            present: ValueSet::full(model.value_count()),
            reasons: vec![Reason::default(); model.value_count()].into(),
            floors: (0..2 * model.ranged().len())
                .map(|side| declared(model, side))
                .collect(),
            log: Vec::new(),
        }
    }

    #[inline]
    pub fn present(&self) -> &ValueSet {
        &self.present
    }

    #[inline]
    pub fn has(&self, value: ValueId) -> bool {
        self.present.contains(value)
    }

    pub fn values(&self, var: VarId) -> impl Iterator<Item = ValueId> + Clone + '_ {
        self.present.within(self.model.value_ids(var))
    }

    pub fn reason(&self, value: ValueId) -> &Reason {
        &self.reasons[value]
    }

    pub fn floor(&self, side: usize) -> &Floor {
        &self.floors[side]
    }

    /// The two sides of a ranged variable, and none of a listed one.
    pub fn sides(&self, var: VarId) -> Range<usize> {
        self.model
            .ranged()
            .binary_search(&var)
            .map_or(0..0, |at| 2 * at..2 * at + 2)
    }

    pub fn domains(&self) -> Domains {
        let bounds = self
            .floors
            .chunks(2)
            .map(|sides| (sides[0].value, -sides[1].value))
            .collect();
        Domains {
            present: self.present.clone(),
            bounds,
        }
    }

    /// The reasons for all that these variables have lost.
    pub fn losses(&self, vars: impl IntoIterator<Item = VarId>) -> Reason {
        let mut reason = Reason::default();
        for var in vars {
            for value in self.model.value_ids(var).filter(|&value| !self.has(value)) {
                reason.unite(&self.reasons[value]);
            }
            for side in self.sides(var) {
                reason.unite(&self.floors[side].reason);
            }
        }
        reason
    }

    /// Removes a present value, where the caller knows that another remains.
    #[inline]
    pub fn strike(&mut self, value: ValueId, reason: Reason) {
        self.present.remove(value);
        self.reasons[value] = reason;
        self.log.push(Undo::Removed(value));
    }

    pub fn remove(&mut self, value: ValueId, reason: Reason) -> Result<(), Halt> {
        if self.has(value) {
            self.strike(value, reason);
        }
        let var = self.model.owner(value);
        self.values(var)
            .next()
            .map(drop)
            .ok_or_else(|| Halt::Wipeout(self.losses([var])))
    }

    pub fn raise(&mut self, side: usize, floor: Floor) -> Result<(), Halt> {
        if floor.value > self.floors[side].value {
            self.log.push(Undo::Moved(
                side,
                std::mem::replace(&mut self.floors[side], floor),
            ));
        }
        if self.floors[side].value > -self.floors[side ^ 1].value {
            return Err(Halt::Wipeout(self.losses([self.model.ranged()[side / 2]])));
        }
        Ok(())
    }

    /// Makes `values` the present ones. Those that go, go for `reason`.
    pub fn replace(&mut self, values: &ValueSet, reason: &Reason) {
        let before = self.present.clone();
        for value in before.without(values) {
            self.strike(value, reason.clone());
        }
        for value in values.without(&before) {
            self.restore(value);
        }
    }

    fn restore(&mut self, value: ValueId) {
        self.present.insert(value);
        self.log.push(Undo::Restored(
            value,
            std::mem::take(&mut self.reasons[value]),
        ));
    }

    /// Puts back whatever was removed for a reason that `void` picks. Nothing else is touched.
    pub fn lift(&mut self, void: impl Fn(&Reason) -> bool) {
        let all = ValueSet::full(self.reasons.len());
        let lifted: Vec<_> = all
            .without(&self.present)
            .filter(|&value| void(&self.reasons[value]))
            .collect();
        for value in lifted {
            self.restore(value);
        }
        for side in 0..self.floors.len() {
            if void(&self.floors[side].reason) {
                self.log.push(Undo::Moved(
                    side,
                    std::mem::replace(&mut self.floors[side], declared(&self.model, side)),
                ));
            }
        }
    }

    /// A point to roll back to.
    pub fn mark(&self) -> usize {
        self.log.len()
    }

    /// The variable of each change since the last commit.
    pub fn changed_variables(&self) -> impl Iterator<Item = VarId> + '_ {
        self.changed_since(0)
    }

    /// The variable of each change since `mark`.
    pub fn changed_since(&self, mark: usize) -> impl Iterator<Item = VarId> + '_ {
        self.log[mark..].iter().map(|undo| match undo {
            Undo::Removed(value) | Undo::Restored(value, _) => self.model.owner(*value),
            Undo::Moved(side, _) => self.model.ranged()[side / 2],
        })
    }

    pub fn roll_back(&mut self, mark: usize) {
        for undo in self.log.drain(mark..).rev() {
            match undo {
                Undo::Removed(value) => self.present.insert(value),
                Undo::Restored(value, reason) => {
                    self.present.remove(value);
                    self.reasons[value] = reason;
                }
                Undo::Moved(side, floor) => self.floors[side] = floor,
            }
        }
    }

    pub fn commit(&mut self) {
        self.log.clear();
    }
}
