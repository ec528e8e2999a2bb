//! Search without learning, on domains of one word each. Where conflicts teach nothing, as among
//! sums over a permutation or in a crossword, it visits ten times the nodes in the same time.

mod propagator;
mod tuples;

use std::sync::Arc;

use propagator::{Propagator, is_fixed};

use super::count::Circuit;
use super::{Budget, Solution};
use crate::base::Stopped;
use crate::base::bits::ones;
use crate::base::random::mix;
use crate::model::{Expr, Model, PerVar, ValueSet, VarId};

/// Each node copies the state and scans the variables, which only pays while they are few.
const MOST_VARIABLES: usize = 128;
const MOST_STATE_WORDS: usize = 8192;
/// A listing is given up when its solutions hold this many values.
const LISTED_VALUES: usize = 1_000_000;

/// Work between two looks at the cancel token.
const POLL: u64 = 100_000;

/// A state is a word for each variable, whose bit `i` is its least value plus `i`, and then the
/// words that tables keep.
pub struct BitsetSearch {
    model: Arc<Model>,
    propagators: Vec<Propagator>,
    /// By variable: the rules to wake when it loses a value, and all its rules, for when it is fixed.
    watchers: PerVar<[Vec<u32>; 2]>,
    /// By variable: the failures that its rules have caused.
    weights: PerVar<u64>,
    initial: Vec<u64>,
    queue: Vec<u32>,
    queued: Vec<bool>,
    pub work: u64,
}

/// A depth-first walk that can be left and taken up again.
pub struct Frontier {
    /// The states still to visit, end to end.
    states: Vec<u64>,
    /// For each: the variable that was narrowed last, and the share of the tree that lies under it.
    nodes: Vec<(Option<VarId>, f64)>,
    /// The share of the tree that is done.
    pub done: f64,
    /// The values to try first, as a state has them.
    preferred: Vec<u64>,
    seed: u64,
}

pub enum Next {
    Found(Solution),
    Exhausted,
    Paused,
}

/// The variables of a set that has a bit for each.
fn members(mut set: u128) -> impl Iterator<Item = VarId> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(VarId::new(lowest))
    })
}

impl BitsetSearch {
    /// `None` if the model is too large for it, or a domain does not fit a word.
    pub fn new<'a>(
        model: &Arc<Model>,
        exprs: impl IntoIterator<Item = &'a Expr>,
    ) -> Option<BitsetSearch> {
        let fits = |var| {
            !model.domain(var).is_ranged()
                && model.domain(var).bounds().1 - model.domain(var).bounds().0 < 64
        };
        if model.variables.len() > MOST_VARIABLES || !model.vars().all(fits) {
            return None;
        }
        let mut initial = vec![0; model.variables.len()];
        let mut propagators = Vec::new();
        exprs.into_iter().try_for_each(|expr| {
            Propagator::gather(model, expr, &mut propagators, &mut initial)
                .filter(|()| initial.len() <= MOST_STATE_WORDS)
        })?;
        let mut watchers = PerVar::from(vec![[Vec::new(), Vec::new()]; model.variables.len()]);
        for (id, propagator) in (0..).zip(&propagators) {
            for &var in &propagator.vars {
                let [on_loss, on_fixing] = &mut watchers[var];
                if propagator.minds_any_loss() {
                    on_loss.push(id);
                }
                on_fixing.push(id);
            }
        }
        let weights = watchers
            .iter()
            .map(|[_, all]| all.len() as u64 + 1)
            .collect();
        let queued = vec![false; propagators.len()];
        Some(BitsetSearch {
            model: model.clone(),
            propagators,
            watchers,
            weights,
            initial,
            queue: Vec::new(),
            queued,
            work: 0,
        })
    }

    /// Wakes every rule on every loss. Nodes cost more and are fewer, which pays where few solutions are left.
    pub fn thorough(mut self) -> BitsetSearch {
        for [on_loss, all] in &mut self.watchers {
            on_loss.clone_from(all);
        }
        self
    }

    fn words(&self, values: &ValueSet) -> Vec<u64> {
        let word = |var: VarId| {
            let domain = self.model.domain(var);
            let positions = values.window(self.model.value_ids(var));
            let least = domain.bounds().0;
            ones(positions).fold(0, |word, position| {
                word | 1 << (domain.listed()[position] - least)
            })
        };
        self.model.vars().map(word).collect()
    }

    /// A walk over the solutions made of `allowed` values. The seed breaks ties among values.
    pub fn frontier(&self, allowed: &ValueSet, preferred: &ValueSet, seed: u64) -> Frontier {
        Frontier {
            preferred: self.words(preferred),
            seed,
            ..self.frontier_within(&self.words(allowed))
        }
    }

    /// A walk within domains that are given as a state has them.
    pub fn frontier_within(&self, domains: &[u64]) -> Frontier {
        let states = [domains, &self.initial[domains.len()..]].concat();
        Frontier {
            states,
            nodes: vec![(None, 1.0)],
            done: 0.0,
            preferred: domains.to_vec(),
            seed: 0,
        }
    }

    /// Goes on to the next solution.
    pub fn next_solution(
        &mut self,
        frontier: &mut Frontier,
        budget: Budget,
    ) -> Result<Next, Stopped> {
        let size = self.initial.len();
        let end = self.work.saturating_add(budget.work);
        let mut next_poll = self.work;
        loop {
            if self.work >= next_poll {
                next_poll = self.work + POLL;
                budget.cancel.check()?;
            }
            let Some((narrowed, share)) = frontier.nodes.pop() else {
                return Ok(Next::Exhausted);
            };
            let start = frontier.nodes.len() * size;
            self.work += 20 + (size + 4 * self.watchers.len()) as u64 / 4;
            let state = &mut frontier.states[start..];
            let open = self.propagate(state, narrowed).then(|| self.choose(state));
            let Some(Some(var)) = open else {
                let value = |var: VarId| {
                    self.model.domain(var).bounds().0
                        + i64::from(state[var.index()].trailing_zeros())
                };
                let solution = open.map(|_| self.model.vars().map(value).collect());
                frontier.states.truncate(start);
                frontier.done += share;
                match solution {
                    Some(solution) => return Ok(Next::Found(solution)),
                    None => continue,
                }
            };
            let domain = state[var.index()];
            let part = share / f64::from(state[var.index()].count_ones());
            let choices = Some(domain & frontier.preferred[var.index()])
                .filter(|&preferred| preferred != 0)
                .unwrap_or(domain);
            frontier.seed = mix(frontier.seed);
            let value = 1
                << ones(choices)
                    .nth(frontier.seed as usize % choices.count_ones() as usize)
                    .unwrap_or(0);
            frontier.states.extend_from_within(start..);
            frontier.states[start + var.index()] = domain & !value;
            frontier.states[start + size + var.index()] = value;
            frontier
                .nodes
                .extend([(Some(var), share - part), (Some(var), part)]);
            if self.work >= end {
                return Ok(Next::Paused);
            }
        }
    }

    /// The fewest values for each failure caused (Boussemart, Hemery, Lecoutre and Sais).
    fn choose(&self, state: &[u64]) -> Option<VarId> {
        let mut best = None;
        let mut best_size = 1;
        let mut best_weight = 0;
        for (var, (&domain, &weight)) in state.iter().zip(&self.weights).enumerate() {
            if !is_fixed(domain)
                && u64::from(domain.count_ones()) * best_weight < best_size * weight
            {
                best = Some(VarId::new(var));
                best_size = domain.count_ones().into();
                best_weight = weight;
            }
        }
        best
    }

    fn propagate(&mut self, state: &mut [u64], narrowed: Option<VarId>) -> bool {
        if narrowed.is_none() && state[..self.watchers.len()].contains(&0) {
            return false;
        }
        self.queue.clear();
        self.queue.extend(if narrowed.is_none() {
            0..self.propagators.len() as u32
        } else {
            0..0
        });
        let mut changed = narrowed.map_or(0, |var| 1 << var.index());
        let mut next = 0;
        let mut last = u32::MAX;
        loop {
            for var in members(changed) {
                for &id in &self.watchers[var][usize::from(is_fixed(state[var.index()]))] {
                    if id != last && !std::mem::replace(&mut self.queued[id as usize], true) {
                        self.queue.push(id);
                    }
                }
            }
            let Some(&id) = self.queue.get(next) else {
                return true;
            };
            next += 1;
            last = id;
            self.queued[id as usize] = false;
            let propagator = &mut self.propagators[id as usize];
            let Some(narrowed): Option<u128> =
                propagator.narrow(&self.model, state, &mut self.work)
            else {
                for &var in &propagator.vars {
                    self.weights[var] += 1;
                }
                for &id in &self.queue[next..] {
                    self.queued[id as usize] = false;
                }
                return false;
            };
            changed = narrowed;
        }
    }
}

/// Lists every solution, a slice of work at a time.
pub struct Listing {
    frontier: Frontier,
    solutions: Vec<Solution>,
    pub work: u64,
}

impl Listing {
    pub fn new(bitset: &BitsetSearch, allowed: &ValueSet) -> Listing {
        Listing {
            frontier: bitset.frontier(allowed, allowed, 0),
            solutions: Vec::new(),
            work: 0,
        }
    }

    pub fn is_full(&self) -> bool {
        self.solutions.len() * self.frontier.preferred.len() > LISTED_VALUES
    }

    /// The work still to do, if the rest of the tree is like what is done.
    pub fn remaining(&self) -> f64 {
        let would_overflow = (self.solutions.len() * self.frontier.preferred.len()) as f64
            > 4.0 * LISTED_VALUES as f64 * self.frontier.done;
        if self.is_full() || would_overflow {
            f64::INFINITY
        } else {
            self.work as f64 * (1.0 - self.frontier.done) / self.frontier.done.max(1e-18)
        }
    }

    /// All the solutions, once the last is found.
    pub fn go_on(
        &mut self,
        bitset: &mut BitsetSearch,
        budget: Budget,
    ) -> Result<Option<Circuit>, Stopped> {
        let end = self.work.saturating_add(budget.work);
        while self.work < end && !self.is_full() {
            let before = bitset.work;
            let next = bitset.next_solution(
                &mut self.frontier,
                Budget {
                    work: end - self.work,
                    ..budget
                },
            )?;
            self.work += bitset.work - before;
            match next {
                Next::Found(solution) => self.solutions.push(solution),
                Next::Exhausted => {
                    return Ok(Some(Circuit::of_solutions(&bitset.model, &self.solutions)));
                }
                Next::Paused => {}
            }
        }
        Ok(None)
    }
}
