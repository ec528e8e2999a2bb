//! Splits what is unfixed in a solver into connected components, and gives each a key for the
//! cache.
//!
//! A key covers a component's variables and what is left of its constraints. As in sharpSAT
//! (Thurley, 2006), binary clauses are left out, since the variables tell what is left of them. As
//! in GANAK (Sharma and others, 2019), only a hash is kept.

use super::graph::{Constraint, ConstraintId, Graph, Node, Variable};
use crate::base::IdVec;
use crate::base::random::mix;
use crate::engine::propagators::Propagator;
use crate::engine::state::State;
use crate::engine::{Int, Solver};

/// Work: visiting a node or a constraint, beside its lists.
const VISIT_WORK: usize = 4;

/// Sets a constraint's number apart from any node's, in a key.
const CONSTRAINT_MARK: u64 = 1 << 32;

/// A sum of 128-bit hashes, so that the order of its parts does not matter.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ComponentKey(u128);

impl ComponentKey {
    #[inline]
    fn add(&mut self, part: u64, detail: i64) {
        let high = mix(mix(part) ^ detail as u64);
        let low = mix(mix(!part).wrapping_add(detail as u64));
        self.0 = self
            .0
            .wrapping_add(u128::from(high) << 64 | u128::from(low));
    }
}

#[derive(Default)]
pub struct Component {
    pub nodes: Vec<Node>,
    pub key: ComponentKey,
}

/// Keeps the marks of a breadth-first search, which need no clearing between splits.
pub struct Splitter {
    /// Counts the splits.
    stamp: u32,
    /// The split in which each was last met.
    node_stamps: IdVec<Node, u32>,
    constraint_stamps: IdVec<ConstraintId, u32>,
    /// Of the current split.
    work: usize,
}

impl Splitter {
    pub fn new(graph: &Graph) -> Self {
        Splitter {
            stamp: 0,
            node_stamps: vec![0; graph.node_count()].into(),
            constraint_stamps: vec![0; graph.constraints.len()].into(),
            work: 0,
        }
    }

    /// The components of those of `nodes` that are unfixed.
    pub fn split(&mut self, graph: &Graph, solver: &mut Solver, nodes: &[Node]) -> Vec<Component> {
        self.stamp += 1;
        self.work = nodes.len();
        let mut components = Vec::new();
        for &start in nodes {
            if self.node_stamps[start] != self.stamp && graph.is_unfixed(&solver.state, start) {
                components.push(self.component_of(start, graph, solver));
            }
        }
        solver.state.work += self.work as u64;
        components
    }

    fn component_of(&mut self, start: Node, graph: &Graph, solver: &Solver) -> Component {
        let state = &solver.state;
        let mut component = Component::default();
        self.reach(start, &mut component);

        let mut next = 0;
        while let Some(&node) = component.nodes.get(next) {
            next += 1;
            let number = node.index() as u64;
            match graph.variable(node) {
                Variable::Boolean(_) => component.key.add(number, 0),
                Variable::Integer(int) => {
                    let part = mix(number) ^ state.low(int) as u64;
                    component.key.add(part, state.high(int));
                }
            }

            let implications = &graph.implications[node];
            let constraints = &graph.constraints_on[node];
            self.work += VISIT_WORK + implications.len() + constraints.len();
            for implication in implications {
                if implication.is_undecided(state) {
                    self.reach(graph.node_of(implication.implied), &mut component);
                }
            }
            for &id in constraints {
                let is_new = self.constraint_stamps[id] != self.stamp;
                if is_new && still_meets(node, &graph.constraints[id], graph, state) {
                    self.cross(id, graph, solver, &mut component);
                }
            }
        }
        component
    }

    #[inline]
    fn reach(&mut self, node: Node, component: &mut Component) {
        if self.node_stamps[node] != self.stamp {
            self.node_stamps[node] = self.stamp;
            component.nodes.push(node);
        }
    }

    /// Adds a constraint and its unfixed variables to the component, unless it is entailed.
    #[inline]
    fn cross(
        &mut self,
        id: ConstraintId,
        graph: &Graph,
        solver: &Solver,
        component: &mut Component,
    ) {
        self.constraint_stamps[id] = self.stamp;
        self.work += VISIT_WORK;

        let state = &solver.state;
        let constraint = &graph.constraints[id];
        let part = CONSTRAINT_MARK | id.index() as u64;
        match constraint {
            // Its unassigned literals tell what is left of it.
            Constraint::AtMostOne(_) => {}
            _ if constraint.is_entailed(solver) => return,
            Constraint::Clause(_) => component.key.add(part, 0),
            Constraint::Propagator(id, triggers) => {
                let residue = residue(&solver.propagators[*id], &triggers.ints, state);
                component.key.add(part, residue);
            }
        }

        self.work += constraint.lits().len() + 2 * constraint.ints().len();
        for &lit in constraint.lits() {
            if state.is_unassigned(lit) {
                self.reach(graph.node_of(lit), component);
            }
        }
        for &int in constraint.ints() {
            if !state.is_fixed(int) {
                self.reach(graph.node_of_int(int), component);
            }
        }
    }
}

/// An unfixed integer is in a constraint on literals only while one of its own there is unassigned.
#[inline]
fn still_meets(node: Node, constraint: &Constraint, graph: &Graph, state: &State) -> bool {
    match (graph.variable(node), constraint) {
        (Variable::Integer(_), Constraint::Clause(lits) | Constraint::AtMostOne(lits)) => lits
            .iter()
            .any(|&lit| graph.node_of(lit) == node && state.is_unassigned(lit)),
        _ => true,
    }
}

/// A hash of what the fixed operands leave of a propagator. For a sum that is just the slack, so
/// different choices that add up alike share a component.
fn residue(propagator: &Propagator, ints: &[Int], state: &State) -> i64 {
    if let Propagator::Linear(linear) = propagator {
        return linear.slack(state).wrapping_mul(2) + i64::from(state.is_true(linear.guard));
    }
    let bounds = ints.iter().map(|&int| state.low(int) as u64);
    bounds.fold(0, |hash, bound| mix(hash) ^ bound) as i64
}
