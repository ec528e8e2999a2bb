//! Compiles to a [`Circuit`] by exhaustive search that records itself (Huang and Darwiche, "The
//! language of search", 2007). After each decision the rest falls into components, and a cache sees
//! to it that each is solved once.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::circuit::{Circuit, Gate};
use super::components::{Component, ComponentKey, Splitter};
use super::graph::{Graph, Node, Variable};
use crate::base::limits::STACK_BYTES;
use crate::base::{CancelToken, IdVec, Stopped};
use crate::engine::instance::Encoding;
use crate::engine::lit::PerLit;
use crate::engine::tuning::{MOST_COMPILER_DEPTH, MOST_COMPONENTS, MOST_WIRES, POLL_WORK};
use crate::engine::{Assumption, Budget, Instance, Lit, Outcome, Solver};
use crate::model::{Model, Solution, ValueId, VarId};

/// Work: branching on a component, beside the propagation that follows.
const BRANCH_WORK: u64 = 50;

/// The rank of a node that lowering made, and so is branched on only after the model's own.
const AUXILIARY: u32 = u32::MAX;

/// The budget is spent, or the work is cancelled.
struct GaveUp;

/// The gate for some solutions, or `None` if there are none.
type Compiled = Result<Option<Gate>, GaveUp>;

/// A variable of the model, as the solver has it.
struct Encoded {
    var: VarId,
    encoding: Encoding,
}

pub struct Compiler {
    solver: Solver,
    model: Arc<Model>,
    graph: Graph,
    splitter: Splitter,
    /// In the order of branching.
    order: Vec<Encoded>,
    /// The place in `order` of a node's variable.
    ranks: IdVec<Node, u32>,
    /// If hidden variables are left out of the count, the first rank that is not counted.
    first_uncounted: Option<u32>,
    /// The value that a literal stands for.
    values: PerLit<Option<ValueId>>,

    circuit: Circuit,
    /// `None` for a component with no solution.
    cache: FxHashMap<ComponentKey, Option<Gate>>,

    /// The solver's work at which to give up.
    work_limit: u64,
    cancel: CancelToken,
    /// The solver's work at which to look at the cancel token again.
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
        let encoded = |var| {
            let encoding = instance.known_encoding(var)?.clone();
            Some(Encoded { var, encoding })
        };
        let order: Vec<_> = order.into_iter().filter_map(encoded).collect();
        let mut solver = instance.solver;
        solver.settle(cancel)?;
        let graph = Graph::new(&solver);

        let mut ranks = IdVec::from(vec![AUXILIARY; graph.node_count()]);
        let mut values = PerLit::from(vec![None; solver.lit_count()]);
        for (rank, Encoded { var, encoding }) in (0..).zip(&order) {
            match encoding {
                Encoding::Ranged(int) => ranks[graph.node_of_int(*int)] = rank,
                Encoding::Listed(lits) => {
                    for (&lit, value) in lits.iter().zip(model.value_ids(*var)) {
                        ranks[graph.node_of(lit)] = rank;
                        values[lit] = Some(value);
                    }
                }
            }
        }

        Ok(Compiler {
            splitter: Splitter::new(&graph),
            circuit: Circuit::new(model.value_count()),
            cache: FxHashMap::default(),
            work_limit: 0,
            cancel: cancel.clone(),
            next_poll: 0,
            solver,
            model,
            graph,
            order,
            ranks,
            first_uncounted: None,
            values,
        })
    }

    /// Its circuits count only the variables that show. It branches on those first, and asks of
    /// a component without them only whether it has a solution (Aziz, Chu, Muise and Stuckey,
    /// "#∃SAT: projected model counting", 2015).
    pub fn projecting(
        instance: Instance,
        mut order: Vec<VarId>,
        cancel: &CancelToken,
    ) -> Result<Self, Stopped> {
        let model = instance.model();
        let ordered = FxHashSet::from_iter(order.iter().copied());
        order.extend(model.shown().filter(|var| !ordered.contains(var)));
        order.sort_by_key(|&var| model.is_hidden(var));

        let mut compiler = Compiler::new(instance, order, cancel)?;
        let shown = compiler
            .order
            .partition_point(|own| !model.is_hidden(own.var));
        compiler.first_uncounted = Some(shown as u32);
        Ok(compiler)
    }

    /// Whether it has used up its memory.
    pub fn is_full(&self) -> bool {
        self.cache.len() > MOST_COMPONENTS || self.circuit.wire_count() > MOST_WIRES
    }

    pub fn work(&self) -> u64 {
        self.solver.work()
    }

    /// The literals of a solution's listed values, in the order of branching.
    pub fn lits_in_order(&self, solution: &Solution) -> Vec<Lit> {
        let mut taken = Vec::new();
        for Encoded { var, encoding } in &self.order {
            if let Encoding::Listed(lits) = encoding
                && let Some(position) = self.model.domain(*var).position(solution[*var])
            {
                taken.push(lits[position]);
            }
        }
        taken
    }

    /// The solutions in which `fixed` hold. `None` if the budget ran out; a later call reuses the
    /// work.
    pub fn compile(&mut self, fixed: &[Lit], budget: Budget) -> Result<Option<Circuit>, Stopped> {
        self.work_limit = self.solver.work().saturating_add(budget.work);
        let assumptions: Vec<_> = fixed.iter().copied().map(Assumption::untagged).collect();
        self.solver.assume(&assumptions);
        if self.solver.settle(budget.cancel)? != Outcome::Found {
            return Ok(Some(self.circuit.rooted_at(None)));
        }

        let compiled = self.compile_on_large_stack();
        budget.cancel.check()?;
        match compiled {
            Ok(root) => Ok(Some(self.circuit.rooted_at(root))),
            Err(GaveUp) => Ok(None),
        }
    }

    /// The search recurses deeply, and the caller's thread may have a small stack.
    fn compile_on_large_stack(&mut self) -> Compiled {
        let settled = self.settled_values();
        let nodes: Vec<_> = self.ranks.keys().collect();
        std::thread::scope(|scope| {
            let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
            match builder.spawn_scoped(scope, || self.conjoin(settled, &nodes)) {
                Ok(thread) => thread.join().unwrap_or(Err(GaveUp)),
                Err(_) => Err(GaveUp),
            }
        })
    }

    /// The values that are true before any branching.
    fn settled_values(&self) -> Vec<Gate> {
        let mut settled = Vec::new();
        for Encoded { var, encoding } in &self.order {
            let Encoding::Listed(lits) = encoding else {
                continue;
            };
            for (&lit, value) in lits.iter().zip(self.model.value_ids(*var)) {
                if self.solver.is_true(lit) {
                    settled.push(Gate::of_value(value));
                }
            }
        }
        settled
    }

    /// An "and" gate over `inputs` and each component of the unfixed `nodes`.
    fn conjoin(&mut self, mut inputs: Vec<Gate>, nodes: &[Node]) -> Compiled {
        for component in self.splitter.split(&self.graph, &mut self.solver, nodes) {
            let solutions = match self.cache.get(&component.key) {
                Some(&known) => known,
                None => {
                    let solutions = self.branch(&component)?;
                    self.cache.insert(component.key, solutions);
                    solutions
                }
            };
            match solutions {
                Some(gate) => inputs.push(gate),
                None => return Ok(None),
            }
        }
        Ok(Some(self.circuit.and(&inputs)))
    }

    /// An "or" gate over the choices for the component's first variable.
    fn branch(&mut self, component: &Component) -> Compiled {
        self.solver.state.work += BRANCH_WORK;
        self.check_budget()?;
        let level = self.solver.state.level();
        if self.is_full() || level > MOST_COMPILER_DEPTH {
            return Err(GaveUp);
        }
        let is_counted = self.is_counted(component);
        if let Some(count) = self.unconstrained_values(component) {
            let count = if is_counted { count } else { 1 };
            return Ok(Some(self.circuit.range(count)));
        }

        let choices = self.choices(component);
        let start = self.solver.state.trail.len();
        let mut branches = Vec::new();
        for lit in choices {
            self.solver.state.decide(lit);
            let compiled = self.descend(start, component);
            self.solver.backtrack(level);
            if let Some(gate) = compiled? {
                branches.push(gate);
                if !is_counted {
                    break;
                }
            }
        }
        Ok(self.circuit.or(&branches))
    }

    /// Whether the component's solutions are told apart. If not, one stands for all.
    fn is_counted(&self, component: &Component) -> bool {
        let has_shown = |first| component.nodes.iter().any(|&node| self.ranks[node] < first);
        self.first_uncounted.is_none_or(has_shown)
    }

    /// How many values are left, if the component is one integer that may take any of them.
    fn unconstrained_values(&self, component: &Component) -> Option<u64> {
        let state = &self.solver.state;
        if let [node] = component.nodes[..]
            && let Variable::Integer(int) = self.graph.variable(node)
            && self.graph.is_unconstrained(&self.solver, int)
        {
            return Some(state.high(int).abs_diff(state.low(int)) + 1);
        }
        None
    }

    /// Literals on the component's first variable, of which each solution has exactly one.
    fn choices(&mut self, component: &Component) -> Vec<Lit> {
        let nodes = component.nodes.iter().copied();
        let Some(first) = nodes.min_by_key(|&node| (self.ranks[node], node)) else {
            return Vec::new();
        };
        let state = &mut self.solver.state;
        if let Some(encoded) = self.order.get(self.ranks[first] as usize)
            && let Encoding::Listed(lits) = &encoded.encoding
        {
            let lits = lits.iter().copied();
            return lits.filter(|&lit| state.is_unassigned(lit)).collect();
        }
        let lit = match self.graph.variable(first) {
            Variable::Boolean(var) => var.positive(),
            Variable::Integer(int) => state.lower_half(int),
        };
        vec![lit, !lit]
    }

    /// Propagates the decision at `start` on the trail, and compiles what it leaves of the
    /// component.
    fn descend(&mut self, start: usize, component: &Component) -> Compiled {
        while !self.solver.is_at_fixpoint() {
            self.check_budget()?;
            if self.solver.propagate().is_err() {
                return Ok(None);
            }
        }
        // A bound's literal may be newer than `values`.
        let assigned = self.solver.state.trail[start..].iter();
        let values = assigned.filter_map(|&lit| self.values.get(lit).copied().flatten());
        self.conjoin(values.map(Gate::of_value).collect(), &component.nodes)
    }

    fn check_budget(&mut self) -> Result<(), GaveUp> {
        let work = self.solver.work();
        if work >= self.next_poll {
            self.cancel.check().map_err(|Stopped| GaveUp)?;
            self.next_poll = work + POLL_WORK;
        }
        if work > self.work_limit {
            return Err(GaveUp);
        }
        Ok(())
    }
}
