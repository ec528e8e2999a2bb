//! Supports in one rule on a variable of very many values, such as a catalogue's price. A search for
//! each would take time in the square of their number, but most values can borrow another's support.

use std::collections::VecDeque;

use super::context::Context;
use super::support::place_of;
use crate::base::limits::LISTED_VALUES;
use crate::model::{Constraint, Model, ValueId, VarId};

/// Tuples: how many are kept to be lent. Each value that has no support tries them all.
const MOST_DONORS: usize = 16;

/// Tuples over a rule's variables, the latest to have served first.
pub struct Donors(VecDeque<Vec<ValueId>>);

pub fn suits(model: &Model, rule: &Constraint) -> bool {
    let has_many_values = |&var: &VarId| model.value_ids(var).len() > LISTED_VALUES;
    rule.scope.iter().any(has_many_values) && model.is_tabulable(&rule.expr, &rule.scope)
}

impl Donors {
    /// It starts with corners of the domains, one of which supports whatever an inequality allows.
    pub fn new(context: &Context, scope: &[VarId]) -> Donors {
        let mut corners = vec![Vec::new()];
        for &var in scope {
            let values = context.store.values(var);
            let mut ends = Vec::from_iter(values.clone().take(1).chain(values.last()));
            ends.dedup();

            for corner in std::mem::take(&mut corners) {
                corners.extend(ends.iter().map(|&end| [&corner[..], &[end]].concat()));
            }
            corners.truncate(MOST_DONORS);
        }
        Donors(corners.into())
    }

    pub fn add(&mut self, support: &[ValueId]) {
        self.0.truncate(MOST_DONORS - 1);
        self.0.push_front(support.to_vec());
    }

    /// Whether some donor, with the value in place of its own, is a support.
    pub fn support(&mut self, context: &Context, rule: &Constraint, value: ValueId) -> bool {
        let model = context.model();
        let owner = model.owner(value);
        let fits = |donor: &Vec<ValueId>| {
            let id_of = |var| {
                if var == owner {
                    value
                } else {
                    donor[place_of(var, &rule.scope)]
                }
            };
            rule.scope.iter().all(|&var| context.store.has(id_of(var)))
                && model.holds(&rule.expr, &|var| model.value(id_of(var)))
        };

        let Some(place) = self.0.iter().position(fits) else {
            return false;
        };
        self.0.swap(0, place);
        true
    }
}
