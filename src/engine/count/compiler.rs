//! Exhaustive search that solves each component once, and records itself as a circuit.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Gate};
use super::graph::{Component, Graph, Node};

use crate::base::limits::STACK_BYTES;
use crate::base::{CancelToken, Stopped};
use crate::engine::instance::Encoding;
use crate::engine::{Budget, Instance, Lit, Outcome, Solution, Solver};
use crate::model::{Model, VarId};

/// Limits on memory: about 50 bytes for a cached component, and 4 for a wire.
const COMPONENTS: usize = 1_000_000;
const WIRES: usize = 10_000_000;
/// The search recurses once for each decision, and gives up before it passes its stack.
const DEPTH: usize = STACK_BYTES / 2048;

/// Work between two looks at the cancel token.
const POLL: u64 = 100_000;

/// The budget is spent, or the work is cancelled.
struct GaveUp;

pub struct Compiler {
    solver: Solver,
    model: Arc<Model>,
    graph: Graph,
    /// The variables in the order of branching.
    order: Vec<(VarId, Encoding)>,
    /// By node: its variable's place in `order`.
    ranks: Vec<u32>,
    /// By literal: the value that it stands for.
    values: Vec<Option<u32>>,
    circuit: Circuit,
    /// `None` for a component with no solution.
    cache: FxHashMap<u128, Option<Gate>>,
    deadline: u64,
    cancel: CancelToken,
    /// The work at which to look at the cancel token again.
    next_poll: u64,
}

impl Compiler {
    /// The instance must not have searched yet. `order` is the order of branching.
    pub fn new(
        instance: Instance,
        order: Vec<VarId>,
        cancel: &CancelToken,
    ) -> Result<Self, Stopped> {
        let model = instance.model();
        let encoded = |var| Some((var, instance.known_encoding(var)?.clone()));
        let order: Vec<_> = order.into_iter().filter_map(encoded).collect();
        let mut solver = instance.solver;
        solver.settle(cancel)?;
        let graph = Graph::new(&solver);
        let mut ranks = vec![u32::MAX; graph.node_count()];
        let mut values = vec![None; solver.lit_count()];
        for (rank, (var, encoding)) in order.iter().enumerate() {
            match encoding {
                Encoding::Ranged(int) => ranks[graph.node_of_int(*int) as usize] = rank as u32,
                Encoding::Listed(lits) => {
                    for (lit, value) in lits.iter().zip(model.value_ids(*var)) {
                        ranks[graph.node_of(*lit) as usize] = rank as u32;
                        values[lit.index()] = Some(value.index() as u32);
                    }
                }
            }
        }
        let circuit = Circuit::new(model.value_count());
        let cache = FxHashMap::default();
        let cancel = cancel.clone();
        Ok(Compiler {
            solver,
            model,
            graph,
            order,
            ranks,
            values,
            circuit,
            cache,
            deadline: 0,
            cancel,
            next_poll: 0,
        })
    }

    pub fn is_full(&self) -> bool {
        self.cache.len() > COMPONENTS || self.circuit.wire_count() > WIRES
    }

    pub fn work(&self) -> u64 {
        self.solver.work()
    }

    /// The literals of a solution's listed values, in the order of branching.
    pub fn lits_by_priority(&self, solution: &Solution) -> Vec<Lit> {
        let lit = |(var, encoding): &(VarId, Encoding)| match encoding {
            Encoding::Listed(lits) => Some(lits[self.model.domain(*var).position(solution[*var])?]),
            Encoding::Ranged(_) => None,
        };
        self.order.iter().filter_map(lit).collect()
    }

    /// The solutions in which `fixed` hold. `None` if the budget ran out; a later call reuses the work.
    pub fn compile(&mut self, fixed: &[Lit], budget: Budget) -> Result<Option<Circuit>, Stopped> {
        self.deadline = self.solver.work().saturating_add(budget.work);
        self.solver
            .assume(&fixed.iter().map(|&lit| (lit, 0)).collect::<Vec<_>>());
        if self.solver.settle(budget.cancel)? != Outcome::Found {
            return Ok(Some(self.circuit.rooted_at(None)));
        }
        let lits = self
            .order
            .iter()
            .flat_map(|(var, encoding)| match encoding {
                Encoding::Listed(lits) => lits.iter().zip(self.model.value_ids(*var)),
                Encoding::Ranged(_) => [].iter().zip(self.model.value_ids(*var)),
            });
        let settled = lits
            .filter(|(lit, _)| self.solver.is_true(**lit))
            .map(|(_, value)| value.index() as Gate)
            .collect();
        let nodes: Vec<_> = (0..self.graph.node_count() as Node).collect();
        let root = std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
            thread
                .spawn_scoped(scope, || self.conjoin(settled, &nodes))
                .ok()?
                .join()
                .ok()?
                .ok()
        });
        budget.cancel.check()?;
        Ok(root.map(|root| self.circuit.rooted_at(root)))
    }

    fn conjoin(&mut self, mut parts: Vec<Gate>, nodes: &[Node]) -> Result<Option<Gate>, GaveUp> {
        for component in self.graph.split(&mut self.solver, nodes) {
            let gate = match self.cache.get(&component.key) {
                Some(&known) => known,
                None => {
                    let gate = self.branch(&component)?;
                    self.cache.insert(component.key, gate);
                    gate
                }
            };
            let Some(gate) = gate else { return Ok(None) };
            parts.push(gate);
        }
        Ok(Some(self.circuit.all(&parts)))
    }

    fn check_budget(&mut self) -> Result<(), GaveUp> {
        let work = self.solver.work();
        if work >= self.next_poll {
            self.cancel.check().map_err(|Stopped| GaveUp)?;
            self.next_poll = work + POLL;
        }
        if work > self.deadline {
            Err(GaveUp)
        } else {
            Ok(())
        }
    }

    fn branch(&mut self, component: &Component) -> Result<Option<Gate>, GaveUp> {
        self.solver.state.work += 50;
        self.check_budget()?;
        if self.is_full() || self.solver.state.level() > DEPTH {
            return Err(GaveUp);
        }
        let node = component
            .nodes
            .iter()
            .copied()
            .min_by_key(|&node| (self.ranks[node as usize], node))
            .unwrap_or(0);
        let state = &mut self.solver.state;
        let choices = match (
            self.order.get(self.ranks[node as usize] as usize),
            self.graph.int_of(node),
        ) {
            (Some((_, Encoding::Listed(lits))), _) => lits
                .iter()
                .copied()
                .filter(|&lit| state.is_open(lit))
                .collect(),
            (_, Some(int))
                if component.nodes.len() == 1 && self.graph.is_free(&self.solver, node) =>
            {
                let state = &self.solver.state;
                return Ok(Some(
                    self.circuit
                        .many(state.high(int).abs_diff(state.low(int)) + 1),
                ));
            }
            (_, Some(int)) => [self.solver.state.lower_half(int)]
                .into_iter()
                .flat_map(|lit| [lit, !lit])
                .collect(),
            _ => vec![Lit::positive(node as usize), !Lit::positive(node as usize)],
        };
        let level = self.solver.state.level();
        let start = self.solver.state.trail.len();
        let mut branches = Vec::new();
        for lit in choices {
            self.solver.state.decide(lit);
            let result = self.descend(start, component);
            self.solver.backtrack(level);
            branches.extend(result?);
        }
        Ok(self.circuit.any(&branches))
    }

    fn descend(&mut self, start: usize, component: &Component) -> Result<Option<Gate>, GaveUp> {
        while !self.solver.is_at_fixpoint() {
            self.check_budget()?;
            if self.solver.propagate().is_err() {
                return Ok(None);
            }
        }
        let values = self.solver.state.trail[start..]
            .iter()
            .filter_map(|lit| *self.values.get(lit.index())?);
        self.conjoin(values.collect(), &component.nodes)
    }
}
