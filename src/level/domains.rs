//! A copy of the domains at one moment, without their reasons, for the layers above to show and
//! compare.

use crate::model::{Model, ValueId, ValueSet, VarId};

/// What a user sees.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Domains {
    pub present: ValueSet,
    /// In the order of the model's ranged variables.
    pub bounds: Vec<(i64, i64)>,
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

    /// The variable's value, if just one is left.
    pub fn only_value(&self, model: &Model, var: VarId) -> Option<i64> {
        let mut values = self.values(model, var);
        if let (Some(only), None) = (values.next(), values.next()) {
            return Some(model.value(only));
        }
        let (low, high) = self.bounds_of(model, var)?;
        (low == high).then_some(low)
    }
}
