//! Stops bounds from creeping round a cycle, as `x < y` and `y < x` would do a billion times.
//! The inequalities of the cycle are added up, which cancels its variables (Fourier and Motzkin).

use std::collections::BTreeMap;

use super::{Linear, Propagator};
use crate::engine::state::{Propagated, State};
use crate::engine::{Int, Lit};

const LONGEST_CYCLE: usize = 64;

/// `sum of terms <= limit`, under the guards.
struct Cut {
    terms: BTreeMap<Int, i128>,
    limit: i128,
    not_guards: Vec<Lit>,
}

impl Cut {
    /// Adds `times` a linear constraint to `scale` times the cut.
    fn add(&mut self, scale: i128, linear: &Linear, times: i128) -> Option<()> {
        let small = |number: i128| (number.abs() < 1 << 40).then_some(number);
        for factor in self.terms.values_mut() {
            *factor = small(factor.checked_mul(scale)?)?;
        }
        self.limit = self.limit.checked_mul(scale)?.checked_add(i128::from(linear.limit).checked_mul(times)?)?;
        for &(factor, int) in &linear.terms {
            let same = self.terms.remove(&int);
            let opposite = self.terms.remove(&-int);
            let sum = small(same.unwrap_or(0) - opposite.unwrap_or(0) + i128::from(factor) * times)?;
            if sum != 0 {
                self.terms.insert(if sum > 0 { int } else { -int }, sum.abs());
            }
        }
        self.not_guards.push(!linear.guard);
        Some(())
    }

    fn is_violated(&self, state: &State) -> bool {
        self.terms.iter().map(|(&int, factor)| factor * i128::from(state.low(int))).sum::<i128>() > self.limit
    }
}

/// The active constraint that pushes the lower bound of `int` hardest, and the factor of `-int` in it.
fn pusher<'a>(propagators: &'a [Propagator], state: &State, int: Int) -> Option<(&'a Linear, i64)> {
    let readers = &state.ladders[int.ladder()].wakes[(-int).index() % 2];
    let pushing = readers.iter().filter_map(|&id| match &propagators[id as usize] {
        Propagator::Linear(linear) if state.is_true(linear.guard) => {
            Some((linear, linear.terms.iter().find(|term| term.1 == -int)?.0))
        }
        _ => None,
    });
    pushing.min_by_key(|(linear, factor)| linear.slack(state) / factor)
}

fn find_cut(propagators: &[Propagator], state: &State) -> Option<Cut> {
    let raised = state.trail.iter().rev().take(16 * LONGEST_CYCLE).filter_map(|lit| state.raises[lit.index()]);
    let recent: Vec<Int> = raised.map(|(int, _)| int).filter(|int| state.ladders[int.ladder()].is_wide).collect();
    let mut cut = Cut { terms: BTreeMap::new(), limit: 0, not_guards: Vec::new() };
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
    let Some(mut cut) = find_cut(propagators, state) else { return Ok(()) };
    cut.not_guards.extend(cut.terms.keys().map(|&int| state.not_lower(int)));
    state.fail(cut.not_guards)
}
