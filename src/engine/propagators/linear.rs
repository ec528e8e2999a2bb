//! `guard => sum of terms <= limit`, on bounds.

use crate::engine::state::{Cause, Propagated, State};
use crate::engine::{Int, Lit};

#[derive(Clone)]
pub struct Linear {
    pub guard: Lit,
    /// Positive coefficients of distinct integers.
    pub terms: Vec<(i64, Int)>,
    pub limit: i64,
}

impl Linear {
    /// How far the least possible sum is below the limit.
    #[inline]
    pub fn slack(&self, state: &State) -> i64 {
        self.limit
            - self
                .terms
                .iter()
                .map(|&(factor, int)| factor * state.low(int))
                .sum::<i64>()
    }

    pub fn is_entailed(&self, state: &State) -> bool {
        let most: i64 = self
            .terms
            .iter()
            .map(|&(factor, int)| factor * state.high(int))
            .sum();
        most <= self.limit || state.is_false(self.guard)
    }

    /// Whether it is in force, on an integer with too many values to try one by one.
    pub fn binds_vast(&self, state: &State) -> bool {
        state.is_true(self.guard) && self.terms.iter().any(|&(_, int)| state.is_vast(int))
    }

    /// The lower bounds, in the order of the terms, and then the guard.
    fn explain(&self, state: &mut State) -> Cause {
        let start = state.explanations.len() as u32;
        let len = self.terms.len() as u32 + 1;
        let floors = self
            .terms
            .iter()
            .map(|(_, int)| !state.floors[int.index()].lit);
        state.explanations.extend(floors.chain([!self.guard]));
        Cause::Explained {
            start,
            len,
            skip: len,
        }
    }

    /// Explains a sum that passes the limit by more than `spare`, with bounds as weak as that allows.
    fn explain_excess(&self, state: &mut State, mut spare: i64) -> Cause {
        let start = state.explanations.len() as u32;
        let len = self.terms.len() as u32;
        for &(factor, int) in &self.terms {
            let (value, lit) = state.weakest_floor(int, state.low(int) - spare / factor);
            spare -= factor * (state.low(int) - value);
            state.explanations.push(!lit);
        }
        Cause::Explained {
            start,
            len,
            skip: len,
        }
    }

    pub fn propagate(&self, state: &mut State) -> Propagated {
        if state.is_false(self.guard) {
            return Ok(());
        }
        state.work += 2 * self.terms.len() as u64;
        let slack = self.slack(state);
        if slack < 0 {
            let cause = self.explain_excess(state, -slack - 1);
            return state.imply(!self.guard, cause);
        }
        if !state.is_true(self.guard) {
            return Ok(());
        }
        let mut cause = None;
        for (at, &(factor, int)) in self.terms.iter().enumerate() {
            if factor * (state.high(int) - state.low(int)) <= slack {
                continue;
            }
            let mut floor = -state.low(int) - slack / factor;
            if self.is_only_use(state, int) {
                floor = state.known_floor(-int, floor);
            }
            if floor > state.low(-int) {
                let cause = *cause.get_or_insert_with(|| self.explain(state));
                state.raise(-int, floor, cause.without(at))?;
            }
        }
        Ok(())
    }

    /// A wide total that no other propagator reads needs no new literal until its terms are fixed.
    fn is_only_use(&self, state: &State, int: Int) -> bool {
        let ladder = &state.ladders[int.ladder()];
        ladder.is_wide
            && ladder.wakes.iter().all(|wakes| wakes.len() == 1)
            && self.terms.len() > 2
            && self
                .terms
                .iter()
                .any(|&(_, other)| !state.ladders[other.ladder()].is_wide && !state.is_fixed(other))
    }
}
