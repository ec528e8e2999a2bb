//! The search itself: binary branching on the variable chosen by dom/wdeg (Boussemart, Hemery,
//! Lecoutre and Sais, "Boosting systematic search by weighting constraints", 2004).

use std::sync::Arc;

use super::domains::{Domains, MOST_VARIABLES, WIDTH, Wipeout, is_fixed, least_value, lowest};
use super::propagator::Propagator;
use crate::base::bits::ones;
use crate::base::random::mix;
use crate::base::{IdVec, Stopped, id_type};
use crate::engine::Budget;
use crate::engine::tuning::{MOST_STATE_WORDS, POLL_WORK};
use crate::model::{Expr, Model, Op, PerVar, Solution, ValueSet, VarId};

/// Work: visiting a node, beside copying its state and scanning its variables.
const NODE_WORK: u64 = 20;
/// So many words are copied for a unit of work.
const WORDS_PER_WORK: usize = 4;

id_type! {
    struct PropagatorId;
}

/// The propagators to wake when a variable changes.
#[derive(Clone, Default)]
struct Watchers {
    on_loss: Vec<PropagatorId>,
    /// All those on the variable.
    on_fixing: Vec<PropagatorId>,
}

pub struct BitsetSearch {
    model: Arc<Model>,
    propagators: IdVec<PropagatorId, Propagator>,
    watchers: PerVar<Watchers>,
    /// The weighted degree: a variable's propagators, and the failures that they have caused.
    weights: PerVar<u64>,
    /// The tables' words in a first state.
    initial_tables: Vec<u64>,
    queue: Vec<PropagatorId>,
    is_queued: IdVec<PropagatorId, bool>,
    pub work: u64,
}

/// A node that is still to be visited.
#[derive(Clone, Copy)]
struct Node {
    /// The variable whose branching made it. `None` at the root.
    branched: Option<VarId>,
    /// The share of the tree that lies under it, if values split a node evenly.
    share: f64,
}

/// A depth-first walk that can be left and taken up again.
pub struct Frontier {
    /// A stack.
    nodes: Vec<Node>,
    /// The states of those nodes, end to end.
    states: Vec<u64>,
    /// The share of the tree that is done.
    pub done: f64,
    /// The values to try first.
    preferred: PerVar<u64>,
    seed: u64,
}

pub enum Next {
    Found(Solution),
    Exhausted,
    /// The budget ran out.
    Paused,
}

impl Frontier {
    /// Replaces a node that was just taken off the stack, and whose state begins at `start`, by its
    /// two children. The one that gives `var` a value is visited before the one that refuses it.
    #[inline]
    fn branch(&mut self, node: Node, start: usize, var: VarId) {
        let domain = self.states[start + var.index()];
        let value = self.pick_value(var, domain);
        let copy = self.states.len();
        self.states.extend_from_within(start..);
        self.states[start + var.index()] = domain & !value;
        self.states[copy + var.index()] = value;

        let branched = Some(var);
        let taken = node.share / f64::from(domain.count_ones());
        let shares = [node.share - taken, taken];
        self.nodes
            .extend(shares.map(|share| Node { branched, share }));
    }

    /// One bit of the domain, at random among the preferred if any is left.
    #[inline]
    fn pick_value(&mut self, var: VarId, domain: u64) -> u64 {
        let preferred = domain & self.preferred[var];
        let choices = if preferred != 0 { preferred } else { domain };
        self.seed = mix(self.seed);
        let skipped = self.seed as usize % choices.count_ones() as usize;
        1 << ones(choices).nth(skipped).unwrap_or(0)
    }

    /// Drops the state of a leaf that was just taken off the stack.
    #[inline]
    fn close(&mut self, leaf: Node, start: usize) {
        self.states.truncate(start);
        self.done += leaf.share;
    }
}

fn fits_a_word(model: &Model, var: VarId) -> bool {
    let (low, high) = model.domain(var).bounds();
    !model.domain(var).is_ranged() && high - low < WIDTH as i64
}

impl BitsetSearch {
    /// `None` if the model is too large for it, or a domain does not fit a word.
    pub fn new<'a>(
        model: &Arc<Model>,
        rules: impl IntoIterator<Item = &'a Expr>,
    ) -> Option<BitsetSearch> {
        let var_count = model.variables.len();
        if var_count > MOST_VARIABLES || !model.vars().all(|var| fits_a_word(model, var)) {
            return None;
        }
        let mut search = BitsetSearch {
            model: model.clone(),
            propagators: IdVec::new(),
            watchers: vec![Watchers::default(); var_count].into(),
            weights: vec![1; var_count].into(),
            initial_tables: Vec::new(),
            queue: Vec::new(),
            is_queued: IdVec::new(),
            work: 0,
        };
        for rule in rules {
            if !search.try_add(rule) {
                return None;
            }
        }
        Some(search)
    }

    /// Returns false if the rule does not suit bit-set search.
    fn try_add(&mut self, rule: &Expr) -> bool {
        if let Expr::Call(Op::And, conjuncts) = rule {
            for conjunct in conjuncts.iter() {
                if !self.try_add(conjunct) {
                    return false;
                }
            }
            return true;
        }
        let Some(propagator) = Propagator::new(&self.model, rule, &mut self.initial_tables) else {
            return false;
        };

        let id = self.is_queued.push_and_get_key(false);
        for &var in &propagator.vars {
            if propagator.wakes_on_any_loss() {
                self.watchers[var].on_loss.push(id);
            }
            self.watchers[var].on_fixing.push(id);
            self.weights[var] += 1;
        }
        self.propagators.push(propagator);
        self.state_len() <= MOST_STATE_WORDS
    }

    /// Wakes every rule on every loss. Nodes cost more and are fewer, which pays where few
    /// solutions are left.
    #[cfg(feature = "terminal")]
    pub fn thorough(mut self) -> BitsetSearch {
        for watchers in &mut self.watchers {
            watchers.on_loss.clone_from(&watchers.on_fixing);
        }
        self
    }

    pub(super) fn model(&self) -> &Model {
        &self.model
    }

    fn var_count(&self) -> usize {
        self.watchers.len()
    }

    fn state_len(&self) -> usize {
        self.var_count() + self.initial_tables.len()
    }

    fn domains_of(&self, values: &ValueSet) -> PerVar<u64> {
        let model = &self.model;
        let word = |var: VarId| {
            let listed = model.domain(var).listed();
            let least = least_value(model, var);
            let positions = ones(values.window(model.value_ids(var)));
            positions.fold(0, |word, position| word | 1 << (listed[position] - least))
        };
        model.vars().map(word).collect()
    }

    /// A walk over the solutions made of `allowed` values. The seed breaks ties among values.
    pub fn frontier(&self, allowed: &ValueSet, preferred: &ValueSet, seed: u64) -> Frontier {
        Frontier {
            preferred: self.domains_of(preferred),
            seed,
            ..self.frontier_within(&self.domains_of(allowed).raw)
        }
    }

    /// A walk within a word for each variable, whose bit `i` is its least declared value plus `i`.
    pub fn frontier_within(&self, domains: &[u64]) -> Frontier {
        Frontier {
            nodes: vec![Node {
                branched: None,
                share: 1.0,
            }],
            states: [domains, &self.initial_tables].concat(),
            done: 0.0,
            preferred: domains.to_vec().into(),
            seed: 0,
        }
    }

    /// Goes on to the next solution.
    pub fn next_solution(
        &mut self,
        frontier: &mut Frontier,
        budget: Budget,
    ) -> Result<Next, Stopped> {
        let state_len = self.state_len();
        let node_work = NODE_WORK + (state_len / WORDS_PER_WORK + self.var_count()) as u64;
        let end = self.work.saturating_add(budget.work);
        let mut next_poll = self.work;
        loop {
            if self.work >= next_poll {
                next_poll = self.work + POLL_WORK;
                budget.cancel.check()?;
            }
            let Some(node) = frontier.nodes.pop() else {
                return Ok(Next::Exhausted);
            };
            self.work += node_work;

            let start = frontier.nodes.len() * state_len;
            let (domains, tables) = frontier.states[start..].split_at_mut(self.var_count());
            let domains = Domains::from_mut(domains);
            if self.propagate(domains, tables, node.branched).is_err() {
                frontier.close(node, start);
                continue;
            }
            let Some(var) = self.choose_variable(domains) else {
                let solution = self.solution(domains);
                frontier.close(node, start);
                return Ok(Next::Found(solution));
            };

            frontier.branch(node, start, var);
            if self.work >= end {
                return Ok(Next::Paused);
            }
        }
    }

    fn solution(&self, domains: &Domains) -> Solution {
        let value = |var| least_value(&self.model, var) + lowest(domains[var]);
        self.model.vars().map(value).collect()
    }

    /// The unfixed variable with the fewest values for its weight.
    fn choose_variable(&self, domains: &Domains) -> Option<VarId> {
        let mut best = None;
        let mut best_size = 1;
        let mut best_weight = 0;
        for ((var, &domain), &weight) in domains.iter_enumerated().zip(&self.weights) {
            let size = || u64::from(domain.count_ones());
            if !is_fixed(domain) && size() * best_weight < best_size * weight {
                best = Some(var);
                best_size = size();
                best_weight = weight;
            }
        }
        best
    }

    /// Runs the propagators on `branched`, or at the root all of them, to a fixpoint.
    fn propagate(
        &mut self,
        domains: &mut Domains,
        tables: &mut [u64],
        branched: Option<VarId>,
    ) -> Result<(), Wipeout> {
        self.queue.clear();
        match branched {
            Some(var) => self.wake(var, domains[var], None),
            None if domains.raw.contains(&0) => return Err(Wipeout),
            None => self.queue.extend(self.propagators.keys()),
        }

        let mut next = 0;
        while let Some(&id) = self.queue.get(next) {
            next += 1;
            self.is_queued[id] = false;
            let propagator = &mut self.propagators[id];
            let Ok(changed) = propagator.narrow(&self.model, domains, tables, &mut self.work)
            else {
                for &var in &propagator.vars {
                    self.weights[var] += 1;
                }
                for &waiting in &self.queue[next..] {
                    self.is_queued[waiting] = false;
                }
                return Err(Wipeout);
            };
            for var in changed {
                self.wake(var, domains[var], Some(id));
            }
        }
        Ok(())
    }

    /// Queues the propagators that mind a variable's new domain, but not the one that made it.
    #[inline]
    fn wake(&mut self, var: VarId, domain: u64, cause: Option<PropagatorId>) {
        let Watchers { on_loss, on_fixing } = &self.watchers[var];
        for &id in if is_fixed(domain) { on_fixing } else { on_loss } {
            if Some(id) != cause && !self.is_queued[id] {
                self.is_queued[id] = true;
                self.queue.push(id);
            }
        }
    }
}
