//! The incidence graph of a solver: its variables, and the constraints that link them. It is built
//! once, and `components` walks what each partial assignment leaves of it.

use crate::base::{IdVec, id_type};
use crate::engine::lit::{BoolVar, PerBoolVar};
use crate::engine::propagators::{Propagator, Triggers};
use crate::engine::state::{IntVar, PropagatorId, State};
use crate::engine::{Int, Lit, Solver};

id_type! {
    /// A Boolean variable, or an integer together with all the literals of its bounds. The integers
    /// are numbered after the Boolean variables.
    pub struct Node;
}

id_type! {
    /// A constraint's place in the graph.
    pub struct ConstraintId;
}

/// What a node stands for.
#[derive(Clone, Copy)]
pub enum Variable {
    Boolean(BoolVar),
    Integer(Int),
}

/// Clauses and at-most-one constraints have only the literals that are unassigned at level 0.
pub enum Constraint {
    Clause(Box<[Lit]>),
    AtMostOne(Box<[Lit]>),
    Propagator(PropagatorId, Triggers),
}

/// A binary clause, as one of its nodes sees it.
#[derive(Clone, Copy)]
pub struct Implication {
    pub own: Lit,
    pub implied: Lit,
}

pub struct Graph {
    nodes: PerBoolVar<Node>,
    pub implications: IdVec<Node, Vec<Implication>>,
    pub constraints: IdVec<ConstraintId, Constraint>,
    pub constraints_on: IdVec<Node, Vec<ConstraintId>>,
}

impl Implication {
    #[inline]
    pub fn is_undecided(self, state: &State) -> bool {
        state.is_unassigned(self.implied) && state.is_unassigned(self.own)
    }

    /// Whether it only says that a bound implies a weaker one on the same integer.
    fn is_ordering(self, state: &State) -> bool {
        match (state.bound_of[self.own], state.bound_of[self.implied]) {
            (Some(own), Some(implied)) => own.int == implied.int && own.value >= implied.value,
            _ => false,
        }
    }
}

impl Constraint {
    #[inline]
    pub fn lits(&self) -> &[Lit] {
        match self {
            Constraint::Clause(lits) | Constraint::AtMostOne(lits) => lits,
            Constraint::Propagator(_, triggers) => &triggers.lits,
        }
    }

    #[inline]
    pub fn ints(&self) -> &[Int] {
        match self {
            Constraint::Clause(_) | Constraint::AtMostOne(_) => &[],
            Constraint::Propagator(_, triggers) => &triggers.ints,
        }
    }

    /// Whether it is known to hold, whatever is decided next.
    #[inline]
    pub fn is_entailed(&self, solver: &Solver) -> bool {
        let state = &solver.state;
        match self {
            Constraint::Clause(lits) => lits.iter().any(|&lit| state.is_true(lit)),
            Constraint::AtMostOne(lits) => !lits.iter().any(|&lit| state.is_unassigned(lit)),
            Constraint::Propagator(id, _) => match &solver.propagators[*id] {
                Propagator::Linear(linear) => linear.is_entailed(state),
                _ => false,
            },
        }
    }
}

impl Graph {
    /// The solver must be settled at level 0.
    pub fn new(solver: &Solver) -> Self {
        let state = &solver.state;
        let var_count = state.var_count();
        let node = |var: BoolVar| match state.bound_of[var.positive()] {
            Some(bound) => Node::new(var_count + bound.int.var().index()),
            None => Node::new(var.index()),
        };
        let node_count = var_count + state.integers.len();
        let mut graph = Graph {
            nodes: (0..var_count).map(BoolVar::new).map(node).collect(),
            implications: vec![Vec::new(); node_count].into(),
            constraints: IdVec::new(),
            constraints_on: vec![Vec::new(); node_count].into(),
        };
        graph.add_implications(state);
        graph.add_constraints(solver);
        graph
    }

    fn add_implications(&mut self, state: &State) {
        for own in state.lits() {
            let node = self.node_of(own);
            for &implied in &state.watchers[own].implied {
                let implication = Implication { own, implied };
                if implication.is_undecided(state) && !implication.is_ordering(state) {
                    self.implications[node].push(implication);
                }
            }
        }
    }

    fn add_constraints(&mut self, solver: &Solver) {
        let state = &solver.state;
        let unassigned = |lits: &[Lit]| {
            let lits = lits.iter().copied();
            lits.filter(|&lit| state.is_unassigned(lit)).collect()
        };
        for clause in state.clauses.given() {
            if !clause.iter().any(|&lit| state.is_true(lit)) {
                self.add(Constraint::Clause(unassigned(clause)));
            }
        }
        for lits in &state.at_most_ones {
            self.add(Constraint::AtMostOne(unassigned(lits)));
        }
        for (id, propagator) in solver.propagators.iter_enumerated() {
            self.add(Constraint::Propagator(id, propagator.triggers()));
        }
    }

    fn add(&mut self, constraint: Constraint) {
        let id = self.constraints.next_key();
        for &lit in constraint.lits() {
            let node = self.node_of(lit);
            self.constraints_on[node].push(id);
        }
        for &int in constraint.ints() {
            let node = self.node_of_int(int);
            self.constraints_on[node].push(id);
        }
        self.constraints.push(constraint);
    }

    pub fn node_count(&self) -> usize {
        self.implications.len()
    }

    #[inline]
    pub fn node_of(&self, lit: Lit) -> Node {
        self.nodes[lit.var()]
    }

    #[inline]
    pub fn node_of_int(&self, int: Int) -> Node {
        Node::new(self.nodes.len() + int.var().index())
    }

    #[inline]
    pub fn variable(&self, node: Node) -> Variable {
        match node.index().checked_sub(self.nodes.len()) {
            Some(integer) => Variable::Integer(IntVar::new(integer).positive()),
            None => Variable::Boolean(BoolVar::new(node.index())),
        }
    }

    /// False for the variable of a bound, which belongs to its integer's node.
    #[inline]
    pub fn is_unfixed(&self, state: &State, node: Node) -> bool {
        match self.variable(node) {
            Variable::Integer(int) => !state.is_fixed(int),
            Variable::Boolean(var) => {
                state.is_unassigned(var.positive()) && self.nodes[var] == node
            }
        }
    }

    /// Whether an integer has every value between its bounds, and each satisfies all its
    /// constraints.
    pub fn is_unconstrained(&self, solver: &Solver, int: Int) -> bool {
        let node = self.node_of_int(int);
        let is_undecided = |implication: &Implication| implication.is_undecided(&solver.state);
        let is_entailed = |&id: &ConstraintId| self.constraints[id].is_entailed(solver);
        solver.state.is_lazy(int)
            && !self.implications[node].iter().any(is_undecided)
            && self.constraints_on[node].iter().all(is_entailed)
    }
}
