//! The constraint hypergraph: constraints as their author wrote them, and the links between their
//! variables.
//!
//! A level draws its sub-instances from one. That is the model with its posted rules, or, for an
//! inner level, one sub-instance of the outer level.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::relation::Relation;
use crate::base::{CancelToken, IdRange, IdVec, Stopped, id_type};
use crate::engine::Problem;
use crate::model::{Constraint, Model, ValueId, VarId};

id_type! {
    /// A constraint's place in one hypergraph.
    pub struct EdgeId;
}

/// A constraint, with what has been worked out about it. Hypergraphs share it, and so that work.
pub struct Hyperedge {
    pub constraint: Arc<Constraint>,
    /// The tag of the decision that posted it.
    pub tag: Option<usize>,
    relation: OnceLock<Relation>,
    tightness: OnceLock<f64>,
}

impl Hyperedge {
    pub fn new(constraint: &Arc<Constraint>, tag: Option<usize>) -> Arc<Hyperedge> {
        Arc::new(Hyperedge {
            constraint: constraint.clone(),
            tag,
            relation: OnceLock::new(),
            tightness: OnceLock::new(),
        })
    }

    #[inline]
    pub fn scope(&self) -> &[VarId] {
        &self.constraint.scope
    }

    #[inline]
    pub fn relation(&self, problem: &Problem) -> &Relation {
        self.relation
            .get_or_init(|| Relation::new(problem, &self.constraint))
    }

    /// `value` gives the value of each variable of the scope, all of which must be listed.
    #[inline]
    pub fn allows(&self, problem: &Problem, value: impl Fn(VarId) -> ValueId) -> bool {
        self.relation(problem)
            .allows(&problem.model, &self.constraint, value)
    }
}

pub struct Hypergraph {
    pub problem: Problem,
    pub edges: IdVec<EdgeId, Arc<Hyperedge>>,
    variables: Vec<VarId>,
    edges_on: FxHashMap<VarId, Vec<EdgeId>>,
}

impl Hypergraph {
    /// `variables` is sorted, and includes every scope.
    pub fn new(problem: &Problem, variables: Vec<VarId>, edges: Vec<Arc<Hyperedge>>) -> Self {
        let edges = IdVec::from(edges);
        let mut edges_on: FxHashMap<VarId, Vec<EdgeId>> = FxHashMap::default();
        for (id, edge) in edges.iter_enumerated() {
            for &var in edge.scope() {
                edges_on.entry(var).or_default().push(id);
            }
        }
        Hypergraph {
            problem: problem.clone(),
            edges,
            variables,
            edges_on,
        }
    }

    pub fn model(&self) -> &Model {
        &self.problem.model
    }

    /// In rising order.
    pub fn variables(&self) -> &[VarId] {
        &self.variables
    }

    pub fn edge_ids(&self) -> IdRange<EdgeId> {
        IdRange::first(self.edges.len())
    }

    /// How many values a variable was declared with.
    pub fn domain_size(&self, var: VarId) -> u64 {
        self.model().domain(var).size()
    }

    /// In rising order.
    pub fn scope(&self, edge: EdgeId) -> &[VarId] {
        self.edges[edge].scope()
    }

    /// The share of a constraint's tuples that it forbids.
    pub fn tightness(&self, edge: EdgeId) -> f64 {
        self.measure_tightness(edge, &CancelToken::unlimited())
            .unwrap_or_default()
    }

    /// The same, for a caller that can be stopped. It is measured once.
    pub fn measure_tightness(&self, edge: EdgeId, cancel: &CancelToken) -> Result<f64, Stopped> {
        let edge = &self.edges[edge];
        if let Some(&known) = edge.tightness.get() {
            return Ok(known);
        }
        cancel.check()?;
        let relation = edge.relation(&self.problem);
        let measured = relation.tightness(&self.problem, &edge.constraint, cancel)?;
        Ok(*edge.tightness.get_or_init(|| measured))
    }

    pub fn edges_on(&self, var: VarId) -> &[EdgeId] {
        self.edges_on.get(&var).map_or(&[], Vec::as_slice)
    }

    /// The other variables that share a constraint with this one, in rising order.
    pub fn neighbours(&self, var: VarId) -> Vec<VarId> {
        let mut linked = self.variables_of(self.edges_on(var), &[]);
        linked.retain(|&other| other != var);
        linked
    }

    /// The constraints that lie wholly among these variables.
    pub fn edges_among(&self, variables: &[VarId]) -> Vec<EdgeId> {
        let mut sorted = variables.to_vec();
        sorted.sort_unstable();
        sorted.dedup();
        let is_member = |var: &VarId| sorted.binary_search(var).is_ok();

        let mut among = Vec::new();
        for &var in &sorted {
            for &edge in self.edges_on(var) {
                // Each is taken once, at its first variable.
                let scope = self.scope(edge);
                if scope[0] == var && scope.len() <= sorted.len() && scope.iter().all(is_member) {
                    among.push(edge);
                }
            }
        }
        among
    }

    /// The variables of these constraints, and `others`, sorted and distinct.
    pub fn variables_of(&self, edges: &[EdgeId], others: &[VarId]) -> Vec<VarId> {
        let in_scopes = edges.iter().flat_map(|&edge| self.scope(edge));
        let mut vars: Vec<_> = in_scopes.chain(others).copied().collect();
        vars.sort_unstable();
        vars.dedup();
        vars
    }
}
