//! Conflict-driven search under assumptions.

use super::state::{Propagated, State};
use super::{Int, Lit, Solver};
use crate::base::{CancelToken, Stopped, TagSet};

/// Conflicts in the shortest run between restarts.
const RESTART: u64 = 64;
/// Learnt clauses that are always allowed, and the most that ever are.
const LEARNT: (usize, usize) = (2_000, 40_000);
const LEARNT_LITERALS: usize = 3_000_000;
/// Conflicts after which a search is hard, and dearer checks and more careful splits pay.
const HARD: u64 = 32;
/// Work between two looks at the cancel flag.
const POLL: u64 = 100_000;
/// Decisions and conflicts between two looks, since choosing and learning count no work.
const POLL_TURNS: u64 = 64;

#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The solution stays assigned until the solver is next used.
    Found,
    /// The tags of assumptions that, with the goals, have no solution.
    Refuted(TagSet),
    /// The budget ran out.
    Unknown,
}

/// How much work one search may do.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    pub work: u64,
    pub cancel: &'a CancelToken,
}

impl<'a> From<&'a CancelToken> for Budget<'a> {
    fn from(cancel: &'a CancelToken) -> Self {
        Budget {
            work: u64::MAX,
            cancel,
        }
    }
}

pub(super) enum Advice {
    Decide(Lit),
    /// The guide knows how to extend the assignment to a solution.
    Done,
    None,
}

/// Chooses decisions before the solver's own order does.
pub(super) trait Guide {
    fn advise(&mut self, state: &State) -> Advice;
    /// The solver has backtracked.
    fn rewind(&mut self, state: &State);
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
            if state.is_open(lit) {
                return Advice::Decide(lit);
            }
        }
        Advice::None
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

/// 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman), counted from 1.
fn luby(mut run: u64) -> u64 {
    while !(run + 1).is_power_of_two() {
        run -= (1 << run.ilog2()) - 1;
    }
    run.div_ceil(2)
}

impl Solver {
    /// Replaces the assumptions, keeping what the unchanged first ones have propagated.
    pub fn assume(&mut self, assumptions: &[(Lit, usize)]) {
        let kept = self
            .assumptions
            .iter()
            .zip(assumptions)
            .take_while(|(old, new)| old == new)
            .count();
        self.backtrack(kept);
        self.assumptions.truncate(kept);
        self.assumptions.extend_from_slice(&assumptions[kept..]);
    }

    /// Propagates the assumptions and nothing more. `Found` means that no conflict came of it.
    pub fn settle(&mut self, cancel: &CancelToken) -> Result<Outcome, Stopped> {
        struct Idle;
        impl Guide for Idle {
            fn advise(&mut self, _: &State) -> Advice {
                Advice::Done
            }
            fn rewind(&mut self, _: &State) {}
        }
        self.run(&[], &mut Idle, cancel.into())
    }

    /// Propagates one literal over the assumptions, and learns nothing. If that fails, it returns how
    /// many literals it assigned on the way.
    pub fn probe(&mut self, lit: Lit, cancel: &CancelToken) -> Result<Option<usize>, Stopped> {
        if self.settle(cancel)? != Outcome::Found || self.state.is_false(lit) {
            return Ok(Some(0));
        }
        let start = self.state.trail.len();
        self.state.decide(lit);
        let failed = self
            .propagate()
            .is_err()
            .then(|| self.state.trail.len() - start);
        self.retreat();
        Ok(failed)
    }

    /// The decisions that led to the solution just found, past the assumptions and that many goals.
    pub fn choices(&self, goals: usize) -> Vec<Lit> {
        (self.assumptions.len() + goals..self.state.level())
            .map(|level| self.state.trail[self.state.end_of(level)])
            .collect()
    }

    /// Leaves the last solution, and keeps what the assumptions imply.
    pub fn retreat(&mut self) {
        self.backtrack(self.assumptions.len());
    }

    pub fn solve<'a>(
        &mut self,
        goals: &[Lit],
        budget: impl Into<Budget<'a>>,
    ) -> Result<Outcome, Stopped> {
        self.steer(goals, Steering::default(), budget)
    }

    /// Looks for a solution in which the assumptions and the goals hold.
    pub fn steer<'a>(
        &mut self,
        goals: &[Lit],
        mut steering: Steering,
        budget: impl Into<Budget<'a>>,
    ) -> Result<Outcome, Stopped> {
        self.searches += 1;
        self.run(goals, &mut steering, budget.into())
    }

    pub(super) fn run(
        &mut self,
        goals: &[Lit],
        guide: &mut impl Guide,
        budget: Budget,
    ) -> Result<Outcome, Stopped> {
        self.backtrack(self.assumptions.len());
        let given = self.assumptions.len() + goals.len();
        let start = self.work();
        let mut next_poll = start;
        let mut turns = 0u64;
        let mut conflicts = 0;
        let mut runs = 1;
        let mut restart = RESTART;
        let mut splits = 0;
        while !self.contradictory {
            turns += 1;
            if self.work() >= next_poll || turns.is_multiple_of(POLL_TURNS) {
                next_poll = self.work() + POLL;
                budget.cancel.check()?;
            }
            if self.propagate_and_check(conflicts >= HARD).is_err() {
                let level = self
                    .state
                    .conflict
                    .iter()
                    .map(|&lit| self.state.level_of(lit))
                    .max()
                    .unwrap_or(0);
                if level <= self.assumptions.len() {
                    return Ok(self.refute_assumptions(level));
                }
                self.backtrack(level);
                self.learn();
                conflicts += 1;
                if conflicts >= restart {
                    runs += 1;
                    restart += RESTART * luby(runs);
                    self.backtrack(given);
                }
                self.tidy();
                guide.rewind(&self.state);
                continue;
            }
            if self.work() - start > budget.work {
                self.backtrack(self.state.level().saturating_sub(1));
                return Ok(Outcome::Unknown);
            }
            if !self.is_at_fixpoint() {
                continue;
            }
            let level = self.state.level();
            let next = match self.assumptions.get(level) {
                Some(&(lit, _)) => lit,
                None if level < given => goals[level - self.assumptions.len()],
                None => match guide.advise(&self.state) {
                    Advice::Decide(lit) => lit,
                    Advice::Done => return Ok(Outcome::Found),
                    Advice::None => match self.choose(&mut splits, conflicts >= HARD) {
                        Some(lit) => lit,
                        None => return Ok(Outcome::Found),
                    },
                },
            };
            if self.state.is_false(next) {
                let mut reason = self.blame(next).clone();
                if let Some(&(_, tag)) = self.assumptions.get(level) {
                    reason.insert(tag);
                }
                return Ok(Outcome::Refuted(reason));
            }
            self.state.decide(next);
        }
        Ok(Outcome::Refuted(TagSet::default()))
    }

    fn refute_assumptions(&mut self, level: usize) -> Outcome {
        let reason = self.blame_all(&self.state.conflict.clone());
        self.contradictory = level == 0;
        self.backtrack(level.saturating_sub(1));
        Outcome::Refuted(reason)
    }

    fn propagate_and_check(&mut self, is_hard: bool) -> Propagated {
        self.propagate()?;
        if !is_hard {
            return Ok(());
        }
        self.distinct
            .iter_mut()
            .try_for_each(|distinct| distinct.check(&mut self.state))?;
        self.refute_together()
    }

    /// Keeps the learnt clauses bounded.
    fn tidy(&mut self) {
        let clauses = &self.state.clauses;
        let allowed = (LEARNT.0 + 12 * self.conflicts.isqrt() as usize).min(LEARNT.1);
        if clauses.learnt > allowed || clauses.learnt_size > LEARNT_LITERALS {
            let kept = clauses.learnt / 2;
            self.backtrack(0);
            self.state.forget(kept);
        }
    }

    /// An open literal, or else a split of a wide integer.
    fn choose(&mut self, splits: &mut usize, is_hard: bool) -> Option<Lit> {
        let state = &mut self.state;
        if let Some(var) = state.order.next(|var| state.truth[2 * var] == 0) {
            let lit = Lit::positive(var).is(state.phases[var]);
            // Each conflict on a vast range leaves new bounds next to the old. Deciding only those
            // would cross the range a step at a time, so now and then it is halved.
            let vast = state.raises[lit.index()]
                .map(|(int, _)| int)
                .filter(|&int| state.is_vast(int));
            let halved = if is_hard {
                vast.and_then(|_| state.least_narrowed())
            } else {
                vast.filter(|_| self.conflicts % 4 == 3)
            };
            return Some(halved.map_or(lit, |int| !state.lower_half(int)));
        }
        if is_hard && let Some(int) = state.least_narrowed() {
            return Some(!state.lower_half(int));
        }
        let int = (0..state.ladders.len())
            .map(Int::of_ladder)
            .find(|&int| !state.is_fixed(int))?;
        *splits += 1;
        // The lowest value usually works. Where it does not, halving avoids trying every value.
        let hopeful = *splits <= 2 * state.ladders.len();
        Some(if hopeful {
            !state.at_least(int, state.low(int) + 1)
        } else {
            state.lower_half(int)
        })
    }
}
