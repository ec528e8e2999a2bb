//! The nodes and edges of a network's picture.
//!
//! A link of two variables is an edge, and a wider one is a hub with an edge to each variable. A
//! large all-different is a hub too, though algorithms take it as its pairs, which would be a blot.

use std::collections::{BTreeMap, BTreeSet};

use crate::classroom::{DirectedArc, Network, Revising};
use crate::document::Snapshot;
use crate::model::{Expr, Op, VarId};

/// An all-different on this many variables is drawn as a hub.
const LARGE_GROUP: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Node {
    Variable(VarId),
    /// Its place among the hubs.
    Hub(usize),
}

pub struct Hub {
    pub name: String,
    /// In rising order.
    pub scope: Vec<VarId>,
    /// Whether it stands for a link between each two of its variables.
    pub is_all_different: bool,
}

impl Hub {
    pub fn sign(&self) -> &'static str {
        if self.is_all_different { "≠" } else { "◆" }
    }
}

#[derive(Clone, Copy)]
pub struct Edge {
    pub var: VarId,
    pub other: Node,
    /// From `var`. An edge to an all-different is no one arc.
    pub arc: Option<DirectedArc>,
}

pub struct Structure {
    pub vars: Vec<VarId>,
    pub hubs: Vec<Hub>,
    pub edges: Vec<Edge>,
}

impl Structure {
    pub fn new(snapshot: &Snapshot) -> Structure {
        let network = Network::new(&snapshot.book, &snapshot.decisions);
        let mut structure = Structure {
            vars: snapshot.model().vars().collect(),
            hubs: Vec::new(),
            edges: Vec::new(),
        };

        let mut grouped_rules = BTreeSet::new();
        let mut groups = BTreeMap::new();
        for rule in snapshot.book.rules.iter() {
            if let Expr::Call(Op::AllDifferent, terms) = &rule.expr
                && terms.len() >= LARGE_GROUP
                && terms.iter().all(|term| term.scope().len() <= 1)
            {
                let mut scope = rule.scope.clone();
                scope.sort_unstable();
                grouped_rules.insert(rule.name.as_str());
                groups.entry(scope).or_insert(Vec::new()).push(&rule.name);
            }
        }
        for (scope, names) in groups {
            let name = match names[..] {
                [only] => only.clone(),
                _ => format!("{} rules", names.len()),
            };
            structure.add_hub(name, scope, None);
        }

        for arc in network.arcs() {
            let link = network.link(arc.link);
            let is_grouped = (link.rules.iter()).all(|rule| grouped_rules.contains(&*rule.name));
            match link.scope[..] {
                _ if is_grouped || arc.var != link.scope[0] => {}
                [var, other] => structure.edges.push(Edge {
                    var,
                    other: Node::Variable(other),
                    arc: Some(arc),
                }),
                _ => structure.add_hub(link.rules[0].name.clone(), link.scope.clone(), Some(arc)),
            }
        }
        structure
    }

    /// `arc` is any of its link's, if it is one link.
    fn add_hub(&mut self, name: String, scope: Vec<VarId>, arc: Option<DirectedArc>) {
        let other = Node::Hub(self.hubs.len());
        for &var in &scope {
            let arc = arc.map(|arc| DirectedArc { var, ..arc });
            self.edges.push(Edge { var, other, arc });
        }
        self.hubs.push(Hub {
            name,
            scope,
            is_all_different: arc.is_none(),
        });
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> + '_ {
        let vars = self.vars.iter().map(|&var| Node::Variable(var));
        vars.chain((0..self.hubs.len()).map(Node::Hub))
    }

    /// A node's place among [`Structure::nodes`].
    pub fn index(&self, node: Node) -> usize {
        match node {
            Node::Variable(var) => var.index(),
            Node::Hub(place) => self.vars.len() + place,
        }
    }

    pub fn edge_between(&self, one: VarId, other: VarId) -> Option<&Edge> {
        let (var, other) = (one.min(other), Node::Variable(one.max(other)));
        (self.edges.iter()).find(|edge| edge.var == var && edge.other == other)
    }

    /// How an arc runs through the picture, if it is in it.
    pub fn route(&self, arc: &Revising) -> Option<Route> {
        if let [other] = arc.against[..]
            && self.edge_between(arc.var, other).is_some()
        {
            return Some(Route::Direct);
        }

        let carries = |hub: &Hub| {
            let is_whole = hub.scope.len() == arc.against.len() + 1;
            let mut ends = arc.against.iter().chain([&arc.var]);
            (is_whole || hub.is_all_different) && ends.all(|var| hub.scope.contains(var))
        };
        self.hubs.iter().position(carries).map(Route::Through)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Route {
    Direct,
    /// The hub at this place.
    Through(usize),
}
