//! The inverse local consistencies, each of which only lists its sub-instances (Verfaillie,
//! Martinez and Bessière, "A generic customizable framework for inverse local consistency", 1999).

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::connected_sets::ConnectedSets;
use super::hypergraph::{EdgeId, Hypergraph};
use crate::model::VarId;

/// Some constraints, and the variables whose values must each belong to a solution of them.
pub struct SubInstance {
    pub edges: Vec<EdgeId>,
    /// With none, the constraints must still have a solution, but no value is removed.
    pub targets: Vec<VarId>,
}

/// Takes one sub-instance, and says whether it wants the next.
pub type Visit<'a> = &'a mut dyn FnMut(SubInstance) -> ControlFlow<()>;

/// What a level is made of. The closure does the rest.
pub trait Definition: Send + Sync {
    /// They come one at a time, since there may be more than memory holds, and they are the same
    /// whenever the graph is.
    fn for_each_sub_instance(&self, graph: &Arc<Hypergraph>, visit: Visit) -> ControlFlow<()>;
}

/// `ac`
pub struct EachConstraint;

impl Definition for EachConstraint {
    fn for_each_sub_instance(&self, graph: &Arc<Hypergraph>, visit: Visit) -> ControlFlow<()> {
        for edge in graph.edge_ids() {
            visit(SubInstance {
                edges: vec![edge],
                targets: graph.scope(edge).to_vec(),
            })?;
        }
        ControlFlow::Continue(())
    }
}

/// `gc`
pub struct Whole;

impl Definition for Whole {
    fn for_each_sub_instance(&self, graph: &Arc<Hypergraph>, visit: Visit) -> ControlFlow<()> {
        visit(SubInstance {
            edges: graph.edge_ids().collect(),
            targets: graph.variables().to_vec(),
        })
    }
}

/// `K-lnic`: all that lies within K links of a variable.
pub struct WithinLinks(pub usize);

impl WithinLinks {
    fn around(&self, graph: &Hypergraph, centre: VarId) -> Vec<VarId> {
        let mut near = BTreeSet::from([centre]);
        let mut frontier = vec![centre];
        for _ in 0..self.0.min(graph.variables().len()) {
            for var in std::mem::take(&mut frontier) {
                for neighbour in graph.neighbours(var) {
                    if near.insert(neighbour) {
                        frontier.push(neighbour);
                    }
                }
            }
        }
        Vec::from_iter(near)
    }
}

impl Definition for WithinLinks {
    fn for_each_sub_instance(&self, graph: &Arc<Hypergraph>, visit: Visit) -> ControlFlow<()> {
        for &var in graph.variables() {
            visit(SubInstance {
                edges: graph.edges_among(&self.around(graph, var)),
                targets: vec![var],
            })?;
        }
        ControlFlow::Continue(())
    }
}

/// What `K-nic` does with a neighbourhood that is too large.
#[derive(Clone, Copy, PartialEq)]
pub enum Cut {
    Skip,
    /// Keeps the neighbours with the smallest domains.
    Domain,
    /// Keeps those linked by the constraints of least arity.
    Arity,
    /// Keeps those linked by the tightest constraints.
    Tightness,
}

/// Tightness is compared in this many steps, so that rounding breaks no tie.
const TIGHTNESS_STEPS: f64 = 1e12;

/// `K-nic`
pub struct Neighbourhoods {
    /// K, which includes the variable in the middle.
    pub most_variables: usize,
    pub cut: Cut,
}

impl Neighbourhoods {
    /// The neighbours of least rank are kept.
    fn rank(&self, graph: &Hypergraph, centre: VarId, neighbour: VarId) -> Option<u64> {
        let edges = graph.edges_on(centre).iter().copied();
        let shared = edges.filter(|&edge| graph.scope(edge).contains(&neighbour));
        let looseness = |edge| ((1.0 - graph.tightness(edge)) * TIGHTNESS_STEPS).round() as u64;
        match self.cut {
            Cut::Arity => shared.map(|edge| graph.scope(edge).len() as u64).min(),
            Cut::Tightness => shared.map(looseness).min(),
            Cut::Skip | Cut::Domain => Some(graph.domain_size(neighbour)),
        }
    }
}

impl Definition for Neighbourhoods {
    fn for_each_sub_instance(&self, graph: &Arc<Hypergraph>, visit: Visit) -> ControlFlow<()> {
        for &var in graph.variables() {
            let mut near = graph.neighbours(var);
            if near.len() >= self.most_variables && self.cut == Cut::Skip {
                continue;
            }
            near.sort_by_cached_key(|&neighbour| self.rank(graph, var, neighbour));
            near.truncate(self.most_variables - 1);
            near.push(var);

            visit(SubInstance {
                edges: graph.edges_among(&near),
                targets: vec![var],
            })?;
        }
        ControlFlow::Continue(())
    }
}

/// The constraint sets that a model lists by name.
pub struct Listed(pub Vec<Vec<String>>);

impl Definition for Listed {
    fn for_each_sub_instance(&self, graph: &Arc<Hypergraph>, visit: Visit) -> ControlFlow<()> {
        for names in &self.0 {
            let is_named = |&edge: &EdgeId| names.contains(&graph.edges[edge].constraint.name);
            let edges: Vec<_> = graph.edge_ids().filter(is_named).collect();
            let targets = graph.variables_of(&edges, &[]);
            visit(SubInstance { edges, targets })?;
        }
        ControlFlow::Continue(())
    }
}

/// `K-inverse`. Only connected sets need checking, since a value extends to each piece of a
/// disconnected one separately. A component of fewer than K variables is taken whole.
pub struct Subsets(pub usize);

impl Subsets {
    /// The places, among the graph's variables, of those linked to `var`. A constraint of arity
    /// above K lies among no K variables, so it links nothing.
    fn links(&self, graph: &Hypergraph, var: VarId) -> Vec<usize> {
        let mut narrow = graph.edges_on(var).to_vec();
        narrow.retain(|&edge| graph.scope(edge).len() <= self.0);
        let place = |linked: &VarId| graph.variables().partition_point(|other| other < linked);
        graph.variables_of(&narrow, &[]).iter().map(place).collect()
    }
}

impl Definition for Subsets {
    fn for_each_sub_instance(&self, graph: &Arc<Hypergraph>, visit: Visit) -> ControlFlow<()> {
        let vars = graph.variables();
        let links = vars.iter().map(|&var| self.links(graph, var)).collect();
        for set in ConnectedSets::new(links, self.0) {
            let targets: Vec<_> = set.into_iter().map(|place| vars[place]).collect();
            let edges = graph.edges_among(&targets);
            visit(SubInstance { edges, targets })?;
        }
        ControlFlow::Continue(())
    }
}
