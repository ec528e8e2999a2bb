//! The values that remain, and the reason for each that does not.
//!
//! Every change goes on a trail, so that a step which is refused or stopped, or a value that was
//! only tried, can be rolled back. A step that is accepted is committed, which empties the trail.

use std::sync::Arc;

use super::domains::Domains;
use super::reason::{Halt, Reason};
use super::side::Side;
use crate::base::bits::low_bits;
use crate::base::{IdRange, IdVec};
use crate::engine::catalogue::Extent;
use crate::model::{Model, PerValue, ValueId, ValueSet, VarId};

/// The lower bound of one [`Side`].
#[derive(Clone)]
pub struct Bound {
    pub value: i64,
    pub reason: Reason,
}

impl Bound {
    fn declared(model: &Model, side: Side) -> Bound {
        Bound {
            value: side.declared_bound(model),
            reason: Reason::default(),
        }
    }
}

/// An entry of the trail, with what it takes to undo it.
#[derive(Clone)]
enum Change {
    Removed(ValueId),
    Restored {
        value: ValueId,
        old_reason: Reason,
    },
    /// Values of one variable, within one word, have gone for [`Reason::AnyDecision`] or come back.
    Flipped {
        var: VarId,
        word: usize,
        mask: u64,
    },
    Moved {
        side: Side,
        old_bound: Bound,
    },
}

/// A point of the trail to roll back to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Checkpoint(usize);

impl Checkpoint {
    pub const LAST_COMMIT: Checkpoint = Checkpoint(0);
}

#[derive(Clone)]
pub struct DomainStore {
    pub model: Arc<Model>,
    present: ValueSet,
    /// Removed values whose reason is [`Reason::AnyDecision`]. They go and come back a word at a time.
    unexplained: ValueSet,
    /// The reasons of the other removed values. It is empty until there is one.
    reasons: PerValue<Reason>,
    bounds: IdVec<Side, Bound>,
    trail: Vec<Change>,
}

impl DomainStore {
    pub fn new(model: &Arc<Model>) -> Self {
        let bounds = Side::all(model).map(|side| Bound::declared(model, side));
        DomainStore {
            model: model.clone(),
            present: ValueSet::full(model.value_count()),
            unexplained: ValueSet::empty(model.value_count()),
            reasons: PerValue::new(),
            bounds: bounds.collect(),
            trail: Vec::new(),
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

    /// Why a value that is not present was removed.
    pub fn reason(&self, value: ValueId) -> &Reason {
        if self.unexplained.contains(value) {
            &Reason::AnyDecision
        } else {
            &self.reasons[value]
        }
    }

    /// The two sides of a ranged variable, and none of a listed one.
    pub fn sides(&self, var: VarId) -> IdRange<Side> {
        Side::of(&self.model, var)
    }

    pub fn bound(&self, side: Side) -> &Bound {
        &self.bounds[side]
    }

    /// Whether it is a ranged variable with one value left.
    pub fn is_point(&self, var: VarId) -> bool {
        let first = self.sides(var).next();
        first.is_some_and(|side| self.bounds[side].value == self.upper_bound(side))
    }

    /// The least and the greatest value of a ranged variable.
    pub fn range(&self, var: VarId) -> Option<(i64, i64)> {
        let side = self.sides(var).next()?;
        Some((self.bounds[side].value, self.upper_bound(side)))
    }

    fn upper_bound(&self, side: Side) -> i64 {
        -self.bounds[side.opposite()].value
    }

    pub fn domains(&self) -> Domains {
        let range = |side: Side| (self.bounds[side].value, self.upper_bound(side));
        Domains {
            present: self.present.clone(),
            bounds: Side::all(&self.model).step_by(2).map(range).collect(),
            typed: Vec::new(),
        }
    }

    /// The reasons for these removed values, together.
    pub fn reason_for_all(&self, values: &[ValueId]) -> Reason {
        let mut reason = Reason::default();
        for &value in values {
            reason.unite(self.reason(value));
        }
        reason
    }

    /// The reasons for all that these variables have lost, together.
    pub fn reason_for_losses(&self, vars: impl IntoIterator<Item = VarId>) -> Reason {
        let mut reason = Reason::default();
        for var in vars {
            for value in self.model.value_ids(var) {
                if !self.has(value) {
                    reason.unite(self.reason(value));
                }
            }
            for side in self.sides(var) {
                reason.unite(&self.bounds[side].reason);
            }
        }
        reason
    }

    fn wipeout(&self, var: VarId) -> Halt {
        Halt::Wipeout(self.reason_for_losses([var]))
    }

    /// Removes a value if it is present. It halts if the variable has none left.
    pub fn remove(&mut self, value: ValueId, reason: Reason) -> Result<(), Halt> {
        if !self.has(value) {
            return Ok(());
        }
        self.remove_unchecked(value, reason);

        // Values mostly go in rising order, so one that is left is soonest found after this one.
        let var = self.model.owner(value);
        let later = IdRange::of_indices(value.index()..self.model.value_ids(var).indices().end);
        if self.present.within(later).next().is_none() && self.values(var).next().is_none() {
            return Err(self.wipeout(var));
        }
        Ok(())
    }

    /// Removes a present value, where the caller knows that another remains.
    #[inline]
    pub fn remove_unchecked(&mut self, value: ValueId, reason: Reason) {
        if self.reasons.is_empty() {
            self.reasons
                .resize(self.model.value_count(), Reason::default());
        }
        self.present.remove(value);
        self.reasons[value] = reason;
        self.trail.push(Change::Removed(value));
    }

    /// Takes a bound if it is stronger. It halts if the variable has no value left.
    pub fn raise(&mut self, side: Side, bound: Bound) -> Result<(), Halt> {
        if bound.value > self.bounds[side].value {
            self.set_bound(side, bound);
        }
        if self.bounds[side].value > self.upper_bound(side) {
            return Err(self.wipeout(side.var(&self.model)));
        }
        Ok(())
    }

    fn set_bound(&mut self, side: Side, bound: Bound) {
        let old_bound = std::mem::replace(&mut self.bounds[side], bound);
        self.trail.push(Change::Moved { side, old_bound });
    }

    /// Makes `values` the present ones. Those that go, go for `reason`.
    pub fn replace(&mut self, values: &ValueSet, reason: &Reason) {
        if *reason != Reason::AnyDecision {
            for value in self.present.clone().without(values) {
                self.remove_unchecked(value, reason.clone());
            }
        }
        for (word, &wanted) in values.words().iter().enumerate() {
            let going = self.present.words()[word] & !wanted;
            self.flip(word, going | self.unexplained.words()[word] & wanted);
        }
        for value in values.without(&self.present.clone()) {
            self.restore(value);
        }
    }

    /// Keeps only these values and bounds, which a pass over a table has left without saying why.
    pub fn narrow_to(&mut self, values: &ValueSet, extents: &[Extent]) -> Result<(), Halt> {
        let reason = Reason::AnyDecision;
        self.replace(values, &reason);
        for extent in extents {
            for (side, end) in self.sides(extent.var).zip([extent.least, extent.greatest]) {
                let (value, reason) = (side.signed(end), reason.clone());
                self.raise(side, Bound { value, reason })?;
            }
        }
        Ok(())
    }

    /// Each value in `mask`, a word of a set of values, is present or unexplained. It becomes the other.
    fn flip(&mut self, word: usize, mut mask: u64) {
        self.present.flip(word, mask);
        self.unexplained.flip(word, mask);

        let start = word * u64::BITS as usize;
        while mask != 0 {
            let var = self
                .model
                .owner(ValueId::new(start + mask.trailing_zeros() as usize));
            let own = low_bits(self.model.value_ids(var).indices().end - start);
            self.trail.push(Change::Flipped {
                var,
                word,
                mask: mask & own,
            });
            mask &= !own;
        }
    }

    fn restore(&mut self, value: ValueId) {
        self.present.insert(value);
        let old_reason = std::mem::take(&mut self.reasons[value]);
        self.trail.push(Change::Restored { value, old_reason });
    }

    /// Puts back each value and bound whose reason no longer holds. Nothing else is touched.
    pub fn restore_where(&mut self, is_void: impl Fn(&Reason) -> bool) {
        let mut explained = ValueSet::full(self.model.value_count());
        explained.subtract(&self.present);
        explained.subtract(&self.unexplained);
        for value in explained.iter() {
            if is_void(&self.reasons[value]) {
                self.restore(value);
            }
        }
        if is_void(&Reason::AnyDecision) {
            for word in 0..self.unexplained.words().len() {
                self.flip(word, self.unexplained.words()[word]);
            }
        }
        for side in Side::all(&self.model) {
            if is_void(&self.bounds[side].reason) {
                self.set_bound(side, Bound::declared(&self.model, side));
            }
        }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.trail.len())
    }

    pub fn has_changed(&self) -> bool {
        !self.trail.is_empty()
    }

    /// The variable of each change since the last commit.
    pub fn changed_variables(&self) -> impl Iterator<Item = VarId> + '_ {
        self.changed_since(Checkpoint::LAST_COMMIT)
    }

    /// The variable of each change since the checkpoint.
    pub fn changed_since(&self, checkpoint: Checkpoint) -> impl Iterator<Item = VarId> + '_ {
        self.trail[checkpoint.0..]
            .iter()
            .map(|change| match *change {
                Change::Removed(value) | Change::Restored { value, .. } => self.model.owner(value),
                Change::Flipped { var, .. } => var,
                Change::Moved { side, .. } => side.var(&self.model),
            })
    }

    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        for change in self.trail.drain(checkpoint.0..).rev() {
            match change {
                Change::Removed(value) => self.present.insert(value),
                Change::Restored { value, old_reason } => {
                    self.present.remove(value);
                    self.reasons[value] = old_reason;
                }
                Change::Flipped { word, mask, .. } => {
                    self.present.flip(word, mask);
                    self.unexplained.flip(word, mask);
                }
                Change::Moved { side, old_bound } => self.bounds[side] = old_bound,
            }
        }
    }

    pub fn commit(&mut self) {
        self.trail.clear();
    }
}
