//! The solver's own choice of a decision: an unassigned literal, or else a split of a lazy integer.

use crate::engine::lit::Lit;
use crate::engine::state::{Int, State};
use crate::engine::tuning::{HALVING_PERIOD, HARD_SEARCH, HOPEFUL_SPLITS};

/// What one search has met so far, on which its branching depends.
#[derive(Default)]
pub struct Branching {
    pub conflicts: u64,
    /// Decisions that needed a new literal of an integer.
    splits: usize,
}

impl Branching {
    pub fn is_hard(&self) -> bool {
        self.conflicts >= HARD_SEARCH
    }

    /// `None` if everything is fixed. `all_conflicts` counts those of earlier searches too.
    #[inline]
    pub fn choose(&mut self, state: &mut State, all_conflicts: u64) -> Option<Lit> {
        let Some(lit) = state.next_unassigned() else {
            return self.split(state);
        };
        match self.halved_instead(lit, state, all_conflicts) {
            Some(int) => Some(!state.lower_half(int)),
            None => Some(lit),
        }
    }

    /// Each conflict on a large range leaves new bounds next to the old. Deciding only those would
    /// cross the range a step at a time, so now and then a range is halved instead.
    #[inline]
    fn halved_instead(&self, lit: Lit, state: &State, all_conflicts: u64) -> Option<Int> {
        let int = state.bound_of[lit]?.int;
        if !state.is_large(int) {
            None
        } else if self.is_hard() {
            least_narrowed(state)
        } else {
            (all_conflicts + 1)
                .is_multiple_of(HALVING_PERIOD)
                .then_some(int)
        }
    }

    fn split(&mut self, state: &mut State) -> Option<Lit> {
        if self.is_hard()
            && let Some(int) = least_narrowed(state)
        {
            return Some(!state.lower_half(int));
        }

        let int = state.ints().find(|&int| !state.is_fixed(int))?;
        self.splits += 1;
        if self.splits <= HOPEFUL_SPLITS * state.integers.len() {
            Some(!state.at_least(int, state.low(int) + 1))
        } else {
            Some(state.lower_half(int))
        }
    }
}

/// The large integer that has kept the greatest share of its declared range.
fn least_narrowed(state: &State) -> Option<Int> {
    let share_kept = |int: Int| {
        let declared = &state.integers[int.var()];
        state.width(int) as f64 / (declared.max() + 1 - declared.min()) as f64
    };
    let large = state.ints().filter(|&int| state.is_large(int));
    large.max_by(|&a, &b| share_kept(a).total_cmp(&share_kept(b)))
}
