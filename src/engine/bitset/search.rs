//! The search itself: depth first, with binary branching. It can be left and taken up again.

use std::sync::Arc;

use super::blame::{Analysis, Blame};
use super::branching::{Split, Weights};
use super::network::Network;
use super::propagation::{Conflict, Propagation, State};
use super::word::{is_fixed, lowest_bit};
use crate::base::Stopped;
use crate::base::random::mix;
use crate::engine::Budget;
use crate::engine::tuning::{EASY_FAILURES, POLL_WORK, TRACED_DEPTH, TRACED_FAILURES};
use crate::model::{PerVar, Solution, VarId};

/// Work: visiting a node, beside copying its state and scanning its variables.
const NODE_WORK: u64 = 20;
/// So many words are copied and scanned for a unit of work.
const WORDS_PER_WORK: usize = 3;

/// Work for each variable: counting the places of every value.
const SPLIT_WORK: u64 = 6;

/// A branch that is still to be visited: that in which `var` does not have `value`.
#[derive(Clone)]
struct Frame {
    state: State,
    logged: usize,
    var: VarId,
    value: u64,
    share: f64,
    split: Split,
}

pub enum Next {
    /// Every variable is fixed.
    Found,
    Exhausted,
    /// The budget ran out.
    Paused,
}

/// What the caller is after.
#[derive(Clone, Copy)]
pub enum Aim<'a> {
    AnySolution,
    /// Any solution, but these values are tried first.
    Preferring(&'a PerVar<u64>),
    /// Only solutions that have one of these values.
    Only(&'a PerVar<u64>),
}

pub struct Search {
    propagation: Propagation,
    pub weights: Weights,
    /// Those from `floor` up to `depth` are a stack. Those below it were given away.
    frames: Vec<Frame>,
    floor: usize,
    depth: usize,
    /// Whether the present node is done with.
    is_closed: bool,
    /// The split that made the present node.
    branched: Option<Split>,
    /// The share of the tree under the present node, if values split a node evenly.
    share: f64,
    /// The share of the tree that is done.
    pub done: f64,
    /// Since it began.
    pub failures: u64,
    /// `None` unless blame is asked for.
    analysis: Option<Analysis>,
    /// After so many failures, it also branches on the places of values.
    easy_failures: u64,
    seed: u64,
}

impl Search {
    /// The seed breaks ties among values.
    pub fn new(network: &Arc<Network>, seed: u64) -> Search {
        Search {
            propagation: Propagation::new(network),
            weights: Weights::new(network),
            frames: Vec::new(),
            floor: 0,
            depth: 0,
            is_closed: true,
            branched: None,
            share: 1.0,
            done: 0.0,
            failures: 0,
            analysis: None,
            easy_failures: EASY_FAILURES,
            seed,
        }
    }

    pub fn network(&self) -> &Arc<Network> {
        self.propagation.network()
    }

    pub fn work(&self) -> u64 {
        self.propagation.work()
    }

    /// The domains of the present node, which after [`Next::Found`] are a solution.
    pub fn words(&self) -> &PerVar<u64> {
        self.propagation.words()
    }

    pub fn solution(&self) -> Solution {
        self.network().layout.solution(self.words())
    }

    fn reset(&mut self) {
        self.floor = 0;
        self.depth = 0;
        self.is_closed = false;
        self.branched = None;
        self.share = 1.0;
        self.done = 0.0;
        self.failures = 0;
        if let Some(analysis) = &mut self.analysis {
            analysis.clear();
        }
    }

    /// Has it choose each branch with care from the first.
    pub fn expect_hardness(&mut self) {
        self.easy_failures = 0;
    }

    /// Has it keep what its failures rest on. It must not have begun.
    pub fn keep_blame(&mut self) {
        self.analysis = Some(Analysis::new(self.words().len()));
    }

    /// Begins a walk over the solutions within these domains.
    pub fn begin(&mut self, words: &PerVar<u64>) {
        self.reset();
        if let Err(conflict) = self.propagation.start(words) {
            self.fail(conflict);
        }
    }

    /// The same, from a state of the same network.
    pub fn begin_at(&mut self, state: &State) {
        self.reset();
        self.propagation.restore(state);
    }

    /// Narrows a walk that has just begun.
    pub fn assume(&mut self, var: VarId, mask: u64) {
        self.propagation.assume(var, mask);
    }

    /// What the failures so far rest on, if the walk began within `start`. `None` if that was not
    /// kept.
    pub fn blame(&self, start: &PerVar<u64>) -> Option<Blame> {
        Some(self.analysis.as_ref()?.blame(self.network(), start))
    }

    pub(super) fn analysis(&self) -> Option<&Analysis> {
        self.analysis.as_ref()
    }

    /// Whether it has no node left.
    pub fn is_exhausted(&self) -> bool {
        self.is_closed && self.depth == self.floor
    }

    /// Takes over the largest branch that another search of the same network has still to visit.
    /// This one must be exhausted.
    pub fn take_branch_of(&mut self, other: &mut Search) {
        if other.floor == other.depth {
            return;
        }
        let frame = &other.frames[other.floor];
        other.floor += 1;
        self.propagation.restore(&frame.state);
        self.propagation.assume(frame.var, !frame.value);
        self.floor = 0;
        self.depth = 0;
        self.is_closed = false;
        self.branched = Some(frame.split);
        self.share = frame.share;
        // The log no longer reaches back to the root, so failures cannot be traced.
        self.failures = self.failures.max(TRACED_FAILURES);
    }

    /// Goes on to the next solution.
    pub fn next(&mut self, aim: Aim, budget: Budget) -> Result<Next, Stopped> {
        let state_words = self.words().len() + self.propagation.domains.tables.len();
        let node_work = NODE_WORK + (state_words / WORDS_PER_WORK) as u64;
        let end = self.work().saturating_add(budget.work);
        let mut next_poll = self.work() + POLL_WORK;
        loop {
            if self.is_closed && !self.backtrack() {
                return Ok(Next::Exhausted);
            }
            self.propagation.domains.work += node_work;

            if let Err(conflict) = self.propagation.propagate() {
                self.fail(conflict);
            } else if matches!(aim, Aim::Only(wanted) if !self.has_any_of(wanted)) {
                self.close();
            } else if let Some(split) = self.choose_split() {
                self.branch(split, aim);
            } else {
                self.close();
                return Ok(Next::Found);
            }

            if self.work() >= end && !self.is_exhausted() {
                return Ok(Next::Paused);
            }
            if self.work() >= next_poll {
                next_poll = self.work() + POLL_WORK;
                budget.cancel.check()?;
            }
        }
    }

    /// `None` if every variable is fixed. The places of values are looked at only in a hard search.
    #[inline]
    fn choose_split(&mut self) -> Option<Split> {
        let var = self.weights.best_variable(&self.propagation.narrowness)?;
        if self.failures < self.easy_failures {
            return Some(Split::Variable(var));
        }
        self.propagation.domains.work += SPLIT_WORK * self.words().len() as u64;
        Some(self.weights.best_split(&self.propagation, var))
    }

    #[inline]
    fn has_any_of(&self, wanted: &PerVar<u64>) -> bool {
        let pairs = self.words().iter().zip(wanted);
        pairs.fold(0, |any, (word, wanted)| any | (word & wanted)) != 0
    }

    #[inline]
    fn close(&mut self) {
        self.is_closed = true;
        self.done += self.share;
    }

    fn fail(&mut self, conflict: Conflict) {
        self.close();
        self.failures += 1;

        let network = &*self.propagation.network;
        self.weights
            .fail(&self.propagation, conflict, self.branched);

        match &mut self.analysis {
            Some(analysis) if self.failures <= TRACED_FAILURES && self.depth <= TRACED_DEPTH => {
                analysis.trace(&self.propagation, conflict);
                self.propagation.domains.work += self.propagation.domains.log().len() as u64;
            }
            Some(analysis) => analysis.suspect(network, conflict),
            None => {}
        }
    }

    /// Goes to the next branch. Returns false if there is none.
    #[inline]
    fn backtrack(&mut self) -> bool {
        if self.depth == self.floor {
            return false;
        }
        self.depth -= 1;
        let frame = &mut self.frames[self.depth];
        self.propagation.take_back(&mut frame.state, frame.logged);
        self.propagation.assume(frame.var, !frame.value);
        self.is_closed = false;
        self.branched = Some(frame.split);
        self.share = frame.share;
        true
    }

    /// Gives the variable a value, and keeps the other branch for later.
    #[inline]
    fn branch(&mut self, split: Split, aim: Aim) {
        let (var, value, part) = match split {
            Split::Variable(var) => (
                var,
                self.pick_value(var, aim),
                self.propagation.narrowness[var],
            ),
            Split::Value {
                var, bit, places, ..
            } => (var, 1 << bit, 1.0 / places),
        };
        let taken = self.share * f64::from(part);
        if self.depth == self.frames.len() {
            self.frames.push(Frame {
                state: State::default(),
                logged: 0,
                var,
                value,
                share: 0.0,
                split,
            });
        }
        let frame = &mut self.frames[self.depth];
        self.propagation.save(&mut frame.state);
        frame.logged = self.propagation.domains.log().len();
        frame.split = split;
        frame.var = var;
        frame.value = value;
        frame.share = self.share - taken;

        self.depth += 1;
        self.share = taken;
        self.branched = Some(split);
        self.propagation.assume(var, value);
    }

    /// One bit of the domain, at random among the preferred if any is left.
    #[inline]
    fn pick_value(&mut self, var: VarId, aim: Aim) -> u64 {
        let word = self.words()[var];
        let preferred = match aim {
            Aim::AnySolution => 0,
            Aim::Preferring(wanted) | Aim::Only(wanted) => word & wanted[var],
        };
        let mut choices = if preferred != 0 { preferred } else { word };
        if !is_fixed(choices) {
            self.seed = mix(self.seed);
            let skipped = ((self.seed >> 32) * u64::from(choices.count_ones())) >> 32;
            for _ in 0..skipped {
                choices &= choices - 1;
            }
        }
        lowest_bit(choices)
    }
}
