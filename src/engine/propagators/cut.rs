//! Stops bounds from creeping round a cycle, as `x < y` and `y < x` would do a billion times.
//! The inequalities of the cycle are added up, which cancels its variables (Fourier and Motzkin).

use std::collections::BTreeMap;

use super::{Linear, Propagator};
use crate::base::limits::MAGNITUDE;
use crate::engine::state::{Propagated, State};
use crate::engine::{Int, Lit};

const LONGEST_CYCLE: usize = 64;

/// `sum of terms <= limit`, under the guards.
#[derive(Default)]
pub struct Cut {
    terms: BTreeMap<Int, i128>,
    limit: i128,
    not_guards: Vec<Lit>,
}

impl Cut {
    /// Adds `times` a linear constraint to `scale` times the cut.
    pub fn add(&mut self, scale: i128, linear: &Linear, times: i128) -> Option<()> {
        let small = |number: i128| (number.unsigned_abs() < 1 << 56).then_some(number);
        for factor in self.terms.values_mut() {
            *factor = small(factor.checked_mul(scale)?)?;
        }
        self.limit = self
            .limit
            .checked_mul(scale)?
            .checked_add(i128::from(linear.limit).checked_mul(times)?)?;
        for &(factor, int) in &linear.terms {
            let same = self.terms.remove(&int);
            let opposite = self.terms.remove(&-int);
            let sum = small(
                same.unwrap_or(0) - opposite.unwrap_or(0) + i128::from(factor) * small(times)?,
            )?;
            if sum != 0 {
                self.terms
                    .insert(if sum > 0 { int } else { -int }, sum.abs());
            }
        }
        self.not_guards.push(!linear.guard);
        Some(())
    }

    /// How far the least possible sum passes the limit.
    fn excess(&self, state: &State) -> Option<i128> {
        let mut least = self
            .terms
            .iter()
            .map(|(&int, factor)| factor * i128::from(state.low(int)));
        least.try_fold(self.limit.checked_neg()?, i128::checked_add)
    }

    pub fn is_violated(&self, state: &State) -> bool {
        self.excess(state).is_some_and(|excess| excess > 0)
    }

    /// Reports a violated cut, by bounds as weak as its excess allows. The smallest terms drop out first.
    pub fn fail(mut self, state: &mut State) -> Propagated {
        let mut spare = self.excess(state).unwrap_or(1) - 1;
        let mut terms = Vec::from_iter(self.terms);
        terms.sort_by_key(|&(_, factor)| factor);
        for (int, factor) in terms {
            let give = (spare / factor).min(i128::from(4 * MAGNITUDE)) as i64;
            let (value, lit) = state.weakest_floor(int, state.low(int) - give);
            spare -= factor * i128::from(state.low(int) - value);
            self.not_guards.push(!lit);
        }
        state.fail(self.not_guards)
    }
}

/// The active constraint that pushes the lower bound of `int` hardest, and the factor of `-int` in it.
fn pusher<'a>(propagators: &'a [Propagator], state: &State, int: Int) -> Option<(&'a Linear, i64)> {
    let readers = &state.ladders[int.ladder()].wakes[(-int).index() % 2];
    let active = readers
        .iter()
        .filter_map(|&id| propagators[id as usize].as_linear())
        .filter(|linear| state.is_true(linear.guard));
    let pushing = active
        .filter_map(|linear| Some((linear, linear.terms.iter().find(|term| term.1 == -int)?.0)));
    pushing.min_by_key(|(linear, factor)| linear.slack(state) / factor)
}

fn find_cut(propagators: &[Propagator], state: &State) -> Option<Cut> {
    let raised = state
        .trail
        .iter()
        .rev()
        .take(16 * LONGEST_CYCLE)
        .filter_map(|lit| state.raises[lit.index()]);
    let recent: Vec<Int> = raised
        .map(|(int, _)| int)
        .filter(|int| state.ladders[int.ladder()].is_wide)
        .collect();
    let mut cut = Cut::default();
    cut.add(1, pusher(propagators, state, *recent.first()?)?.0, 1)?;
    for _ in 0..LONGEST_CYCLE {
        let (&int, &own) = recent.iter().find_map(|int| cut.terms.get_key_value(int))?;
        let (linear, theirs) = pusher(propagators, state, int)?;
        cut.add(theirs.into(), linear, own)?;
        if cut.is_violated(state) {
            return Some(cut);
        }
    }
    None
}

pub fn refute_cycle(propagators: &[Propagator], state: &mut State) -> Propagated {
    find_cut(propagators, state).map_or(Ok(()), |cut| cut.fail(state))
}
