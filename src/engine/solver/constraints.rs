//! The solver itself, and how constraints are added to it.

use smallvec::SmallVec;

use super::analysis::Analysis;
use super::cores::{Assumption, Cores};
use super::queue::Queue;
use crate::engine::lit::Lit;
use crate::engine::propagators::{Matching, Propagator, Propagators};
use crate::engine::state::{Antecedent, State};
use crate::engine::tuning::SMALLEST_AT_MOST_ONE;

#[derive(Clone)]
pub struct Solver {
    pub(in crate::engine) state: State,
    pub(in crate::engine) propagators: Propagators,
    /// Redundant checks of all-different constraints, which only a hard search makes.
    pub(in crate::engine) matchings: Vec<Matching>,
    pub(super) queue: Queue,
    /// The constraints have no solution, whatever is assumed.
    pub(super) is_unsatisfiable: bool,
    /// Assumption `i` is the decision of level `i + 1`.
    pub(in crate::engine) assumptions: Vec<Assumption>,

    pub(super) analysis: Analysis,
    pub(super) cores: Cores,
    /// Counts the constraints that were added, so that a cache can tell when it is stale.
    pub(in crate::engine) revision: u64,
    /// The work of checks on the whole linear system that refuted nothing.
    pub(super) fruitless_work: u64,

    pub conflicts: u64,
    pub searches: u64,
}

impl Solver {
    pub(in crate::engine) fn new() -> Self {
        Solver {
            state: State::new(),
            propagators: Propagators::new(),
            matchings: Vec::new(),
            queue: Queue::default(),
            is_unsatisfiable: false,
            assumptions: Vec::new(),
            analysis: Analysis::default(),
            cores: Cores::default(),
            revision: 0,
            fruitless_work: 0,
            conflicts: 0,
            searches: 0,
        }
    }

    pub fn work(&self) -> u64 {
        self.state.work
    }

    pub fn lit_count(&self) -> usize {
        2 * self.state.var_count()
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.state.is_true(lit)
    }

    /// Whether clauses and at-most-one constraints are all there is.
    pub fn is_clausal(&self) -> bool {
        let mut integers = self.state.integers.iter();
        self.propagators.is_empty() && integers.all(|encoding| !encoding.is_lazy)
    }

    pub fn new_lit(&mut self) -> Lit {
        self.revision += 1;
        self.state.new_lit()
    }

    /// Constraints are added at level 0, where what is assigned is assigned for good.
    pub(in crate::engine) fn edit(&mut self) -> &mut State {
        self.revision += 1;
        self.backtrack(0);
        &mut self.state
    }

    pub fn add_clause(&mut self, lits: impl IntoIterator<Item = Lit>) {
        let state = self.edit();
        let not_false = lits.into_iter().filter(|&lit| !state.is_false(lit));
        let mut lits: SmallVec<[Lit; 8]> = not_false.collect();
        lits.sort_unstable();
        lits.dedup();

        let is_satisfied = lits.iter().any(|&lit| state.is_true(lit));
        if is_satisfied || is_tautology(&lits) {
            return;
        }
        match lits[..] {
            [] => self.is_unsatisfiable = true,
            [unit] => state.assign(unit, Antecedent::Decision),
            [a, b] => state.add_binary(a, b),
            _ => state.add_given(&lits),
        }
    }

    pub fn add_at_most_one(&mut self, lits: &[Lit]) {
        let state = self.edit();
        let mut lits = lits.to_vec();
        lits.retain(|&lit| !state.is_false(lit));
        lits.sort_unstable();

        if let Some(true_one) = lits.iter().position(|&lit| state.is_true(lit)) {
            lits.remove(true_one);
            for other in lits {
                self.add_clause([!other]);
            }
        } else if let Some(repeated) = lits.windows(2).find(|pair| pair[0] == pair[1]) {
            self.add_clause([!repeated[0]]);
            self.add_at_most_one(&lits);
        } else if lits.len() >= SMALLEST_AT_MOST_ONE {
            state.add_at_most_one(&lits);
        } else {
            for (at, &a) in lits.iter().enumerate() {
                for &b in &lits[..at] {
                    self.add_clause([!a, !b]);
                }
            }
        }
    }

    pub(in crate::engine) fn add_propagator(&mut self, propagator: Propagator) {
        let id = self.propagators.next_key();
        let state = self.edit();
        let triggers = propagator.triggers();
        for lit in triggers.lits {
            state.watchers[lit].propagators.push(id);
        }
        for int in triggers.ints {
            state.bound_watchers[int].push(id);
        }
        self.propagators.push(propagator);
        self.queue.add_propagator();
    }
}

/// Whether sorted literals hold one and its negation, which are neighbours.
fn is_tautology(sorted: &[Lit]) -> bool {
    sorted.windows(2).any(|pair| pair[0] == !pair[1])
}
