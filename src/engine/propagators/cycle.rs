//! Stops bounds from creeping round a cycle, as `x < y` and `y < x` would do a billion times.
//!
//! The inequalities of the cycle are added up so that its variables cancel, by Fourier-Motzkin
//! elimination.

use super::cut::Cut;
use super::linear::Linear;
use super::propagator::Propagators;
use crate::engine::state::{Int, Propagated, State};
use crate::engine::tuning::{CYCLE_WINDOW, LONGEST_CYCLE};

/// A constraint in force that raises some integer's lower bound.
struct Raiser<'a> {
    linear: &'a Linear,
    /// That of the integer's negation.
    coefficient: i64,
}

/// The one that raises the lower bound of `int` furthest.
fn strongest_raiser<'a>(
    propagators: &'a Propagators,
    state: &State,
    int: Int,
) -> Option<Raiser<'a>> {
    let raiser = |linear: &'a Linear| {
        let coefficient = linear
            .terms
            .iter()
            .find(|term| term.int == -int)?
            .coefficient;
        Some(Raiser {
            linear,
            coefficient,
        })
    };
    state.bound_watchers[-int]
        .iter()
        .filter_map(|&id| propagators[id].as_linear())
        .filter(|linear| state.is_true(linear.guard))
        .filter_map(raiser)
        .min_by_key(|raiser| raiser.linear.slack(state) / raiser.coefficient)
}

/// The lazy integers whose lower bounds have lately risen, the latest first.
fn recently_raised(state: &State) -> Vec<Int> {
    let recent = state.trail.iter().rev().take(CYCLE_WINDOW);
    let bounds = recent.filter_map(|&lit| state.bound_of[lit]);
    let ints = bounds.map(|bound| bound.int);
    ints.filter(|&int| state.is_lazy(int)).collect()
}

/// Starts from the constraint behind the latest bound, and keeps eliminating the term raised last.
fn violated_cut(propagators: &Propagators, state: &State) -> Option<Cut> {
    let recent = recently_raised(state);
    let first = strongest_raiser(propagators, state, *recent.first()?)?;
    let mut cut = Cut::default().plus(first.linear, 1)?;

    for _ in 0..LONGEST_CYCLE {
        let int = *recent.iter().find(|&&int| cut.coefficient(int).is_some())?;
        let own = cut.coefficient(int)?;
        let raiser = strongest_raiser(propagators, state, int)?;
        cut = cut.times(raiser.coefficient.into())?;
        cut = cut.plus(raiser.linear, own)?;
        if cut.is_violated(state) {
            return Some(cut);
        }
    }
    None
}

pub fn refute(propagators: &Propagators, state: &mut State) -> Propagated {
    match violated_cut(propagators, state) {
        Some(cut) => cut.fail(state),
        None => Ok(()),
    }
}
