//! A copy of the domains at one moment, without their reasons, for the layers above to show and
//! compare.

use crate::model::{Model, ValueId, ValueSet, VarId};

/// What a user sees.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Domains {
    pub present: ValueSet,
    /// In the order of the model's ranged variables.
    pub bounds: Vec<(i64, i64)>,
    /// The values that decisions give to open domains, in the order of the variables. `present` has
    /// only the samples that stand for them.
    pub typed: Vec<(VarId, i64)>,
}

impl Domains {
    pub fn values(&self, model: &Model, var: VarId) -> impl Iterator<Item = ValueId> + Clone + '_ {
        self.present.within(model.value_ids(var))
    }

    /// `None` for a listed variable.
    pub fn bounds_of(&self, model: &Model, var: VarId) -> Option<(i64, i64)> {
        let place = model.ranged().binary_search(&var).ok()?;
        self.bounds.get(place).copied()
    }

    pub fn typed_value(&self, var: VarId) -> Option<i64> {
        let place = self.typed.binary_search_by_key(&var, |&(own, _)| own);
        Some(self.typed[place.ok()?].1)
    }

    /// The variable's value, if just one is left.
    pub fn only_value(&self, model: &Model, var: VarId) -> Option<i64> {
        let mut values = self.values(model, var);
        if let (Some(only), None) = (values.next(), values.next()) {
            return Some(self.typed_value(var).unwrap_or(model.value(only)));
        }
        let (low, high) = self.bounds_of(model, var)?;
        (low == high).then_some(low)
    }
}
