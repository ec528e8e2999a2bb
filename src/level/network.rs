//! The public way to add a level: [`Level`], [`Network`] and [`Part`], whose ids are plain numbers.
//!
//! They are a thin layer over [`Definition`], [`Hypergraph`] and [`SubInstance`]. A number from a
//! user's level is checked here, before it becomes an id.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::definitions::{Definition, SubInstance, Visit};
use super::hypergraph::{EdgeId, Hypergraph};
use crate::base::index::Id;
use crate::model::VarId;

/// A sub-instance, and the variables whose values must each belong to a solution of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    /// Constraints of the [`Network`].
    pub constraints: Vec<usize>,
    /// With none, the sub-instance must still have a solution, but no value is removed.
    pub variables: Vec<usize>,
}

/// An inverse local consistency level. Implement it to add a level of your own, and pass that to
/// [`Document::define_level`](crate::Document::define_level).
pub trait Level: Send + Sync {
    /// The sub-instances. They are drawn one at a time, so there may be more than memory holds, and
    /// they must be the same whenever the network is.
    fn parts<'a>(&'a self, network: &'a Network) -> Box<dyn Iterator<Item = Part> + 'a>;
}

/// The variables and constraints that a [`Level`] draws its sub-instances from: the model with its
/// posted rules, or one sub-instance of an outer level.
///
/// A variable is its place in the model. A constraint is its place in this network.
pub struct Network {
    graph: Arc<Hypergraph>,
    // The graph's lists as numbers, so that they can be lent out.
    variables: Vec<usize>,
    scopes: Vec<Vec<usize>>,
    constraints_on: FxHashMap<usize, Vec<usize>>,
}

fn numbers<I: Id>(ids: &[I]) -> Vec<usize> {
    ids.iter().map(|id| id.index()).collect()
}

impl Network {
    fn new(graph: &Arc<Hypergraph>) -> Self {
        let scopes = graph.edges.iter().map(|edge| numbers(edge.scope()));
        let entry = |&var: &VarId| (var.index(), numbers(graph.edges_on(var)));
        Network {
            graph: graph.clone(),
            variables: numbers(graph.variables()),
            scopes: scopes.collect(),
            constraints_on: graph.variables().iter().map(entry).collect(),
        }
    }

    /// The variables, in rising order.
    pub fn variables(&self) -> &[usize] {
        &self.variables
    }

    /// The constraints.
    pub fn constraints(&self) -> Range<usize> {
        self.graph.edge_ids().indices()
    }

    /// A variable's name.
    pub fn variable_name(&self, variable: usize) -> &str {
        &self.graph.model().variables.raw[variable].name
    }

    /// A constraint's name.
    pub fn constraint_name(&self, constraint: usize) -> &str {
        &self.graph.edges.raw[constraint].constraint.name
    }

    /// How many values a variable was declared with.
    pub fn domain_size(&self, variable: usize) -> u64 {
        self.graph.model().variables.raw[variable].domain.size()
    }

    /// The variables of a constraint, in rising order.
    pub fn scope(&self, constraint: usize) -> &[usize] {
        &self.scopes[constraint]
    }

    /// The share of a constraint's tuples that it forbids.
    pub fn tightness(&self, constraint: usize) -> f64 {
        self.graph.tightness(EdgeId::new(constraint))
    }

    /// The constraints on a variable.
    pub fn constraints_on(&self, variable: usize) -> &[usize] {
        let known = self.constraints_on.get(&variable);
        known.map_or(&[], Vec::as_slice)
    }

    /// The other variables that share a constraint with this one, in rising order.
    pub fn neighbours(&self, variable: usize) -> Vec<usize> {
        match self.var_id(variable) {
            Some(var) => numbers(&self.graph.neighbours(var)),
            None => Vec::new(),
        }
    }

    /// The constraints that lie wholly among these variables.
    pub fn constraints_among(&self, variables: &[usize]) -> Vec<usize> {
        numbers(&self.graph.edges_among(&self.var_ids(variables)))
    }

    /// `None` if it is not in this network.
    fn var_id(&self, variable: usize) -> Option<VarId> {
        let place = self.variables.binary_search(&variable).ok()?;
        Some(self.graph.variables()[place])
    }

    fn var_ids(&self, variables: &[usize]) -> Vec<VarId> {
        let known = variables.iter().filter_map(|&number| self.var_id(number));
        known.collect()
    }

    /// Leaves out whatever is not in this network.
    fn sub_instance(&self, part: Part) -> SubInstance {
        let named = part.constraints.into_iter();
        let known = named.filter(|number| self.constraints().contains(number));
        SubInstance {
            edges: known.map(EdgeId::new).collect(),
            targets: self.var_ids(&part.variables),
        }
    }
}

/// A user's level, as the closure sees it.
pub struct UserLevel(pub Arc<dyn Level>);

impl Definition for UserLevel {
    fn for_each_sub_instance(&self, graph: &Arc<Hypergraph>, visit: Visit) -> ControlFlow<()> {
        let network = Network::new(graph);
        for part in self.0.parts(&network) {
            visit(network.sub_instance(part))?;
        }
        ControlFlow::Continue(())
    }
}
