//! A cutting plane: a weighted sum of linear constraints, in exact integers.
//!
//! It follows from them whatever the weights are. So `cycle` and `simplex` may guess weights as
//! they like, and report a conflict only if the sum is violated.

use std::collections::BTreeMap;

use super::linear::{Linear, Term};
use crate::base::limits::MAGNITUDE;
use crate::engine::lit::Lit;
use crate::engine::state::{Int, Propagated, State};

/// A coefficient stays below this, so that its product with a bound fits an `i128`.
const COEFFICIENT_LIMIT: u128 = 1 << 56;

/// `sum of terms <= limit`, under the guards.
#[derive(Default)]
pub struct Cut {
    /// Positive coefficients.
    terms: BTreeMap<Int, i128>,
    limit: i128,
    negated_guards: Vec<Lit>,
}

fn within_limit(number: i128) -> Option<i128> {
    (number.unsigned_abs() < COEFFICIENT_LIMIT).then_some(number)
}

impl Cut {
    pub fn coefficient(&self, int: Int) -> Option<i128> {
        self.terms.get(&int).copied()
    }

    /// `None` on overflow.
    pub fn times(mut self, scale: i128) -> Option<Cut> {
        for coefficient in self.terms.values_mut() {
            *coefficient = within_limit(coefficient.checked_mul(scale)?)?;
        }
        self.limit = self.limit.checked_mul(scale)?;
        Some(self)
    }

    /// Adds `weight` times a linear constraint. `None` on overflow.
    pub fn plus(mut self, linear: &Linear, weight: i128) -> Option<Cut> {
        let added_limit = i128::from(linear.limit).checked_mul(weight)?;
        self.limit = self.limit.checked_add(added_limit)?;

        for &Term { coefficient, int } in &linear.terms {
            let same = self.terms.remove(&int).unwrap_or(0);
            let opposite = self.terms.remove(&-int).unwrap_or(0);
            let added = i128::from(coefficient) * within_limit(weight)?;
            let sum = within_limit(same - opposite + added)?;
            if sum > 0 {
                self.terms.insert(int, sum);
            } else if sum < 0 {
                self.terms.insert(-int, -sum);
            }
        }
        self.negated_guards.push(!linear.guard);
        Some(self)
    }

    /// How far the least possible sum passes the limit. `None` on overflow.
    fn excess(&self, state: &State) -> Option<i128> {
        let mut excess = self.limit.checked_neg()?;
        for (&int, coefficient) in &self.terms {
            excess = excess.checked_add(coefficient * i128::from(state.low(int)))?;
        }
        Some(excess)
    }

    pub fn is_violated(&self, state: &State) -> bool {
        self.excess(state).is_some_and(|excess| excess > 0)
    }

    /// Reports a violated cut, by bounds as weak as its excess allows. The smallest terms drop out
    /// first.
    pub fn fail(self, state: &mut State) -> Propagated {
        let mut spare = self.excess(state).unwrap_or(1) - 1;
        let mut terms = Vec::from_iter(self.terms);
        terms.sort_by_key(|&(_, coefficient)| coefficient);

        let mut clause = self.negated_guards;
        for (int, coefficient) in terms {
            // No range is this wide, and the cap keeps the subtraction within an `i64`.
            let weakening = (spare / coefficient).min(i128::from(4 * MAGNITUDE)) as i64;
            let low = state.low(int);
            let weakened = state.weakest_bound(int, low - weakening);
            spare -= coefficient * i128::from(low - weakened.value);
            clause.push(!weakened.lit);
        }
        state.fail(clause)
    }
}
