//! Bounds propagation for `guard => sum of terms <= limit`.
//!
//! An equation is two of these, and a comparison that may be either true or false is two under
//! opposite guards (half reification, after Feydy, Somogyi and Stuckey, 2011).

use crate::engine::lit::Lit;
use crate::engine::state::{Antecedent, Int, Propagated, State};

/// Work: each term, in each run.
const TERM_WORK: u64 = 2;

/// `coefficient * int`
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub coefficient: i64,
    pub int: Int,
}

impl Term {
    pub fn new(coefficient: i64, int: Int) -> Term {
        Term { coefficient, int }
    }
}

#[derive(Clone)]
pub struct Linear {
    pub guard: Lit,
    /// Positive coefficients of distinct integers.
    pub terms: Vec<Term>,
    pub limit: i64,
}

impl Linear {
    /// How far the least possible sum is below the limit.
    #[inline]
    pub fn slack(&self, state: &State) -> i64 {
        let least = |term: &Term| term.coefficient * state.low(term.int);
        self.limit - self.terms.iter().map(least).sum::<i64>()
    }

    /// Whether it holds whatever values are chosen within the bounds.
    pub fn is_entailed(&self, state: &State) -> bool {
        let most = |term: &Term| term.coefficient * state.high(term.int);
        self.terms.iter().map(most).sum::<i64>() <= self.limit || state.is_false(self.guard)
    }

    /// Whether it is in force, on an integer with too many values to try one by one.
    pub fn constrains_large_range(&self, state: &State) -> bool {
        state.is_true(self.guard) && self.terms.iter().any(|term| state.is_large(term.int))
    }

    pub fn propagate(&self, state: &mut State) -> Propagated {
        if state.is_false(self.guard) {
            return Ok(());
        }
        state.work += TERM_WORK * self.terms.len() as u64;
        let slack = self.slack(state);
        if slack < 0 {
            let antecedent = self.explain_violation(state, -slack - 1);
            return state.imply(!self.guard, antecedent);
        }
        if state.is_true(self.guard) {
            self.lower_upper_bounds(state, slack)?;
        }
        Ok(())
    }

    /// No term can rise above its least value by more than the slack.
    #[inline]
    fn lower_upper_bounds(&self, state: &mut State, slack: i64) -> Propagated {
        let mut explanation = None;
        for (at, &Term { coefficient, int }) in self.terms.iter().enumerate() {
            if coefficient * state.width(int) <= slack {
                continue;
            }
            let mut high = state.low(int) + slack / coefficient;
            if self.can_put_off_new_literal(state, int) {
                high = -state.encoded_bound(-int, -high);
            }
            if high < state.high(int) {
                let shared = *explanation.get_or_insert_with(|| self.explain_slack(state));
                state.raise(-int, -high, shared.without(at))?;
            }
        }
        Ok(())
    }

    /// A lazy total that no other propagator reads needs no new literal until its terms are fixed.
    fn can_put_off_new_literal(&self, state: &State, int: Int) -> bool {
        let has_one_watcher = |int: Int| state.bound_watchers[int].len() == 1;
        let is_to_be_decided = |term: &Term| !state.is_lazy(term.int) && !state.is_fixed(term.int);
        state.is_lazy(int)
            && has_one_watcher(int)
            && has_one_watcher(-int)
            && self.terms.len() > 2
            && self.terms.iter().any(is_to_be_decided)
    }

    /// The lower bounds, in the order of the terms, and then the guard.
    fn explain_slack(&self, state: &mut State) -> Antecedent {
        let start = state.explanations.len();
        for term in &self.terms {
            let bound = state.low_lit(term.int);
            state.explanations.push(!bound);
        }
        state.explanations.push(!self.guard);
        state.explained_since(start)
    }

    /// Explains a sum that passes the limit by more than `spare`, with bounds as weak as that
    /// allows.
    fn explain_violation(&self, state: &mut State, mut spare: i64) -> Antecedent {
        let start = state.explanations.len();
        for &Term { coefficient, int } in &self.terms {
            let low = state.low(int);
            let weakened = state.weakest_bound(int, low - spare / coefficient);
            spare -= coefficient * (low - weakened.value);
            state.explanations.push(!weakened.lit);
        }
        state.explained_since(start)
    }
}
