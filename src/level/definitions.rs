//! The levels of the framework of Verfaillie, Martinez and Bessière: each only lists sub-instances.

use std::collections::BTreeSet;

use super::Network;
use crate::model::VarId;

/// A sub-instance, and the variables whose values must each belong to a solution of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    /// Constraints of the [`Network`].
    pub constraints: Vec<usize>,
    /// With none, the sub-instance must still have a solution, but no value is removed.
    pub variables: Vec<usize>,
}

pub type Parts<'a> = Box<dyn Iterator<Item = Part> + 'a>;

/// An inverse local consistency level. Implement it to add a level of your own, and pass that to
/// [`Document::define_level`](crate::Document::define_level).
pub trait Level: Send + Sync {
    /// The sub-instances. They are drawn one at a time, so there may be more than memory holds, and
    /// they must be the same whenever the network is.
    fn parts<'a>(&'a self, network: &'a Network) -> Box<dyn Iterator<Item = Part> + 'a>;
}

/// `ac`
pub struct EachConstraint;

impl Level for EachConstraint {
    fn parts<'a>(&'a self, network: &'a Network) -> Parts<'a> {
        Box::new(network.constraints().map(|id| Part {
            constraints: vec![id],
            variables: network.scope(id).to_vec(),
        }))
    }
}

/// `gc`
pub struct Whole;

impl Level for Whole {
    fn parts<'a>(&'a self, network: &'a Network) -> Parts<'a> {
        Box::new(
            [Part {
                constraints: network.constraints().collect(),
                variables: network.variables().to_vec(),
            }]
            .into_iter(),
        )
    }
}

/// `K-lnic`
pub struct WithinLinks(pub usize);

impl Level for WithinLinks {
    fn parts<'a>(&'a self, network: &'a Network) -> Parts<'a> {
        Box::new(network.variables().iter().map(|&var| {
            let mut near = BTreeSet::from([var]);
            let mut frontier = vec![var];
            for _ in 0..self.0.min(network.variables().len()) {
                frontier = frontier
                    .iter()
                    .flat_map(|&var| network.neighbours(var))
                    .filter(|&var| near.insert(var))
                    .collect();
            }
            Part {
                constraints: network.constraints_among(&Vec::from_iter(near)),
                variables: vec![var],
            }
        }))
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

/// `K-nic`. The K variables include the one in the middle.
pub struct Neighbourhoods(pub usize, pub Cut);

impl Level for Neighbourhoods {
    fn parts<'a>(&'a self, network: &'a Network) -> Parts<'a> {
        let Neighbourhoods(most, cut) = *self;
        Box::new(network.variables().iter().filter_map(move |&var| {
            let links = |other: VarId| {
                network
                    .constraints_on(var)
                    .iter()
                    .copied()
                    .filter(move |&id| network.scope(id).contains(&other))
            };
            let rank = |&other: &VarId| match cut {
                Cut::Arity => links(other).map(|id| network.scope(id).len() as u64).min(),
                Cut::Tightness => links(other)
                    .map(|id| ((1.0 - network.tightness(id)) * 1e12).round() as u64)
                    .min(),
                _ => Some(network.domain_size(other)),
            };
            let mut near = Some(network.neighbours(var))
                .filter(|near| near.len() < most || cut != Cut::Skip)?;
            near.sort_by_cached_key(rank);
            near.truncate(most - 1);
            near.push(var);
            Some(Part {
                constraints: network.constraints_among(&near),
                variables: vec![var],
            })
        }))
    }
}

/// The constraint sets that a model lists by name.
pub struct Listed(pub Vec<Vec<String>>);

impl Level for Listed {
    fn parts<'a>(&'a self, network: &'a Network) -> Parts<'a> {
        Box::new(self.0.iter().map(|names| {
            let named = |&id: &usize| names.iter().any(|name| name == network.constraint_name(id));
            let constraints: Vec<_> = network.constraints().filter(named).collect();
            Part {
                variables: network.variables_of(&constraints, &[]),
                constraints,
            }
        }))
    }
}

/// `K-inverse`. Only connected sets need checking, since a value extends to each piece of a
/// disconnected one separately. A component of fewer than K variables is taken whole.
pub struct Subsets(pub usize);

impl Level for Subsets {
    fn parts<'a>(&'a self, network: &'a Network) -> Parts<'a> {
        let (size, vars) = (self.0, network.variables());
        // A wider constraint lies among no K variables, so it links nothing here.
        let links = |var: VarId| {
            let narrow = network
                .constraints_on(var)
                .iter()
                .copied()
                .filter(|&id| network.scope(id).len() <= size);
            network
                .variables_of(&narrow.collect::<Vec<_>>(), &[])
                .iter()
                .map(|other| vars.partition_point(|v| v < other))
                .collect()
        };
        let sets = ConnectedSets {
            links: vars.iter().map(|&var| links(var)).collect(),
            size,
            roots: 0,
            chosen: Vec::new(),
            choices: Vec::new(),
        };
        Box::new(sets.map(move |set| {
            let variables: Vec<_> = set.into_iter().map(|at| vars[at]).collect();
            Part {
                constraints: network.constraints_among(&variables),
                variables,
            }
        }))
    }
}

/// Lists each connected set once, by Wernicke's ESU: a set grows from its least member, and only by
/// nodes that its earlier members did not offer.
struct ConnectedSets {
    /// Sorted.
    links: Vec<Vec<usize>>,
    size: usize,
    roots: usize,
    chosen: Vec<usize>,
    /// For each chosen node, the nodes still to be tried after it.
    choices: Vec<Vec<usize>>,
}

impl ConnectedSets {
    /// The component of `root`, if it is too small for a set of full size.
    fn small_component(&self, root: usize) -> Option<Vec<usize>> {
        let mut members = vec![root];
        let mut seen = rustc_hash::FxHashSet::from_iter([root]);
        let mut next = 0;
        while let Some(&node) = members.get(next).filter(|_| members.len() <= self.size) {
            members.extend(self.links[node].iter().filter(|&&other| seen.insert(other)));
            next += 1;
        }
        (members.len() <= self.size).then_some(members)
    }
}

impl Iterator for ConnectedSets {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        loop {
            let node = match self.choices.last_mut().map(Vec::pop) {
                Some(Some(node)) => node,
                Some(None) => {
                    self.choices.pop();
                    self.chosen.pop();
                    continue;
                }
                None => {
                    let root = Some(self.roots).filter(|&root| root < self.links.len())?;
                    self.roots += 1;
                    match self.small_component(root) {
                        Some(members) if members.iter().all(|&member| member >= root) => {
                            return Some(members);
                        }
                        Some(_) => continue,
                        None => root,
                    }
                }
            };
            if self.chosen.len() + 1 == self.size {
                return Some([&self.chosen[..], &[node]].concat());
            }
            let root = self.chosen.first().copied().unwrap_or(node);
            let offered = |other: &usize| {
                self.chosen
                    .iter()
                    .any(|&member| self.links[member].binary_search(other).is_ok())
            };
            let mut choices = self.choices.last().cloned().unwrap_or_default();
            choices.extend(
                self.links[node]
                    .iter()
                    .filter(|&&other| other > root && other != node && !offered(&other)),
            );
            self.chosen.push(node);
            self.choices.push(choices);
        }
    }
}
