//! Guides, by which a caller chooses a search's decisions before the solver's own branching does.

use crate::engine::lit::Lit;
use crate::engine::state::State;

pub enum Advice {
    Decide(Lit),
    /// The search may end here: the guide knows how to extend the assignment to a solution.
    Done,
    /// It is left to the solver.
    Pass,
}

pub trait Guide {
    /// Called at a fixpoint, once the assumptions and the goals hold.
    fn advise(&mut self, state: &State) -> Advice;

    /// Called after each conflict, when the solver has backtracked.
    fn rewind(&mut self, state: &State);
}

/// Ends a search as soon as its assumptions are propagated.
pub struct PropagateOnly;

impl Guide for PropagateOnly {
    fn advise(&mut self, _: &State) -> Advice {
        Advice::Done
    }

    fn rewind(&mut self, _: &State) {}
}

/// Literals to make true where possible, in order, until they have caused `patience` conflicts.
#[derive(Default)]
pub struct Steering<'a> {
    wanted: &'a [Lit],
    next: usize,
    patience: usize,
}

impl<'a> Steering<'a> {
    pub fn new(wanted: &'a [Lit], patience: usize) -> Self {
        Steering {
            wanted,
            next: 0,
            patience,
        }
    }
}

impl Guide for Steering<'_> {
    fn advise(&mut self, state: &State) -> Advice {
        while let Some(&lit) = self.wanted.get(self.next) {
            self.next += 1;
            if state.is_unassigned(lit) {
                return Advice::Decide(lit);
            }
        }
        Advice::Pass
    }

    fn rewind(&mut self, _: &State) {
        self.patience = self.patience.saturating_sub(1);
        self.next = if self.patience > 0 {
            0
        } else {
            self.wanted.len()
        };
    }
}
