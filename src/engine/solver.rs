//! The constraints of one solver, and their propagation to a fixpoint.

use std::collections::VecDeque;

use super::Lit;
use super::analysis::Analysis;
use super::propagators::{Distinct, Propagator, cut, lattice, relaxation};
use super::state::{Cause, Propagated, State};
use crate::base::TagSet;

/// Smaller at-most-one constraints are cheaper as binary clauses.
const SMALLEST_GROUP: usize = 5;
/// One fixpoint runs this many propagators before it is suspected of creeping round a cycle.
const CREEP: usize = 512;
/// One part in this many of all work may go to checks on all linear constraints that refute nothing.
const FRUITLESS_SHARE: u64 = 16;

#[derive(Clone)]
pub struct Solver {
    pub(super) state: State,
    pub(super) propagators: Vec<Propagator>,
    pub(super) distinct: Vec<Distinct>,
    queue: VecDeque<u32>,
    queued: Vec<bool>,
    /// The constraints have no solution, whatever is assumed.
    pub(super) contradictory: bool,
    /// Assumption `i` holds level `i + 1`. Its tag is what reasons name.
    pub(super) assumptions: Vec<(Lit, usize)>,
    /// By variable: the assumptions behind it, for the trail before `blamed`.
    pub(super) blames: Vec<TagSet>,
    pub(super) blamed: usize,

    pub(super) analysis: Analysis,
    /// Counts the constraints that were added, so that a cache can tell when it is stale.
    pub(super) revision: u64,
    /// The work of checks on all linear constraints that refuted nothing.
    fruitless: u64,
    pub conflicts: u64,
    pub searches: u64,
}

impl Solver {
    pub(super) fn new() -> Self {
        Solver {
            state: State::new(),
            propagators: Vec::new(),
            distinct: Vec::new(),
            queue: VecDeque::new(),
            queued: Vec::new(),
            contradictory: false,
            assumptions: Vec::new(),
            blames: Vec::new(),
            blamed: 0,

            analysis: Analysis::default(),
            revision: 0,
            fruitless: 0,
            conflicts: 0,
            searches: 0,
        }
    }

    pub fn work(&self) -> u64 {
        self.state.work
    }

    pub fn lit_count(&self) -> usize {
        self.state.truth.len()
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.state.is_true(lit)
    }

    /// Whether clauses and groups are all there is.
    pub fn is_clausal(&self) -> bool {
        self.propagators.is_empty() && self.state.ladders.iter().all(|ladder| !ladder.is_wide)
    }

    pub fn new_lit(&mut self) -> Lit {
        self.revision += 1;
        self.state.new_lit()
    }

    /// Constraints are added at level 0, where what is assigned is assigned for good.
    pub(super) fn edit(&mut self) -> &mut State {
        self.revision += 1;
        self.backtrack(0);
        &mut self.state
    }

    pub fn add_clause(&mut self, lits: impl IntoIterator<Item = Lit>) {
        let state = self.edit();
        let mut lits: smallvec::SmallVec<[Lit; 8]> = lits
            .into_iter()
            .filter(|&lit| !state.is_false(lit))
            .collect();
        lits.sort_unstable();
        lits.dedup();
        if lits.iter().any(|&lit| state.is_true(lit))
            || lits.windows(2).any(|pair| pair[0] == !pair[1])
        {
            return;
        }
        match lits[..] {
            [] => self.contradictory = true,
            [unit] => state.assign(unit, Cause::Decision),
            [a, b] => state.add_binary(a, b),
            _ => state.add_given(&lits),
        }
    }

    pub fn add_at_most_one(&mut self, lits: &[Lit]) {
        let state = self.edit();
        let mut lits: Vec<_> = lits
            .iter()
            .copied()
            .filter(|&lit| !state.is_false(lit))
            .collect();
        lits.sort_unstable();
        if let Some(at) = lits.iter().position(|&lit| state.is_true(lit)) {
            lits.remove(at);
            return lits.into_iter().for_each(|lit| self.add_clause([!lit]));
        }
        if let Some(twice) = lits
            .windows(2)
            .find(|pair| pair[0] == pair[1])
            .map(|pair| pair[0])
        {
            self.add_clause([!twice]);
            return self.add_at_most_one(&lits);
        }
        if lits.len() >= SMALLEST_GROUP {
            return state.add_group(&lits);
        }
        for (at, &a) in lits.iter().enumerate() {
            for &b in &lits[..at] {
                self.add_clause([!a, !b]);
            }
        }
    }

    pub(super) fn add_propagator(&mut self, propagator: Propagator) {
        let id = self.propagators.len() as u32;
        let state = self.edit();
        let (lits, ints) = propagator.triggers();
        for lit in lits {
            state.hooks[lit.index()].wakes.push(id);
        }
        for int in ints {
            state.ladders[int.ladder()].wakes[int.index() % 2].push(id);
        }
        self.propagators.push(propagator);
        self.queued.push(true);
        self.queue.push_back(id);
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        if level < self.state.level() {
            self.state.backtrack(level);
            for id in self.queue.drain(..) {
                self.queued[id as usize] = false;
            }
            self.blamed = self.blamed.min(self.state.trail.len());
        }
    }

    pub(super) fn is_at_fixpoint(&self) -> bool {
        self.queue.is_empty() && self.state.propagated == self.state.trail.len()
    }

    /// Clauses first, as they are cheapest. It may return before the fixpoint, so that a caller
    /// can be stopped while bounds creep.
    pub(super) fn propagate(&mut self) -> Propagated {
        for _ in 0..CREEP + 2 * self.propagators.len() {
            while let Some(&lit) = self.state.trail.get(self.state.propagated) {
                self.state.propagated += 1;
                self.state.propagate_lit(lit)?;
                if !self.propagators.is_empty() {
                    self.wake(lit);
                }
            }
            let Some(id) = self.queue.pop_front() else {
                return Ok(());
            };
            self.queued[id as usize] = false;
            self.propagators[id as usize].propagate(&mut self.state)?;
        }
        cut::refute_cycle(&self.propagators, &mut self.state)?;
        self.refute_together()
    }

    /// Reasons on all the linear constraints at once, as long as that is not a waste of work.
    pub(super) fn refute_together(&mut self) -> Propagated {
        let before = self.work();
        if self.fruitless <= before / FRUITLESS_SHARE {
            lattice::refute(&self.propagators, &mut self.state)?;
            relaxation::refute(&self.propagators, &mut self.state)?;
            self.fruitless += self.work() - before;
        }
        Ok(())
    }

    #[inline]
    fn wake(&mut self, lit: Lit) {
        let state = &self.state;
        let raised = state.raises[lit.index()].filter(|&(int, _)| state.not_lower(int) == !lit);
        let on_bound = raised.map_or(&[][..], |(int, _)| {
            &state.ladders[int.ladder()].wakes[int.index() % 2]
        });
        for &id in state.hooks[lit.index()].wakes.iter().chain(on_bound) {
            if !std::mem::replace(&mut self.queued[id as usize], true) {
                self.queue.push_back(id);
            }
        }
    }
}
