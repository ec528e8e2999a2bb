//! The links and arcs of a model.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use crate::base::index::{IdVec, id_type};
use crate::base::text::first_few;
use crate::classroom::step::Revising;
use crate::configurator::{Decision, Rulebook};
use crate::engine::{Instance, Problem};
use crate::model::{Constraint, Model, PerVar, ValueId, ValueSet, VarId};

/// The variables that the name of an arc lists.
const NAMED_VARIABLES: usize = 4;

id_type! {
    /// A link's place in its network.
    pub struct LinkId;
}

/// All the rules on one set of two variables or more, taken together.
pub struct Link {
    /// In the order of the model.
    pub scope: Vec<VarId>,
    pub rules: Vec<Arc<Constraint>>,
}

/// A link, seen from the variable whose values need its support.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DirectedArc {
    pub link: LinkId,
    pub var: VarId,
}

/// An all-different counts as its pairs. Rules on ranged variables are left out.
pub struct Network {
    pub(super) problem: Problem,
    links: IdVec<LinkId, Link>,
    links_of: PerVar<Vec<LinkId>>,
    start: ValueSet,
    has_false_rule: bool,
    /// A solver for each link that has proved too wide to go through.
    pub(super) solvers: RefCell<BTreeMap<LinkId, Instance>>,
}

impl Network {
    /// The decisions count as rules.
    pub fn new(book: &Rulebook, decisions: &[Decision]) -> Network {
        let model = book.model();
        let mut rules = book.rules.to_vec();
        rules.extend(decisions.iter().map(|decision| decision.rule.clone()));
        let with_decisions = Rulebook {
            problem: book.problem.clone(),
            rules: rules.into(),
        };

        let mut network = Network {
            problem: book.problem.clone(),
            links: IdVec::from(Vec::new()),
            links_of: PerVar::from(vec![Vec::new(); model.vars().len()]),
            start: ValueSet::full(model.value_count()),
            has_false_rule: false,
            solvers: RefCell::default(),
        };

        let mut by_scope = BTreeMap::new();
        for rule in with_decisions.in_pairs().rules.iter() {
            let mut scope = rule.scope.clone();
            scope.sort_unstable();
            if scope.iter().any(|&var| model.domain(var).is_ranged()) {
                continue;
            }

            match scope[..] {
                [] => network.has_false_rule |= !model.holds(&rule.expr, &|_| 0),
                [var] => {
                    for value in model.value_ids(var) {
                        if !model.holds(&rule.expr, &|_| model.value(value)) {
                            network.start.remove(value);
                        }
                    }
                }
                _ => {
                    let link = *by_scope
                        .entry(scope.clone())
                        .or_insert_with(|| network.add_link(scope));
                    network.links[link].rules.push(rule.clone());
                }
            }
        }
        network
    }

    fn add_link(&mut self, scope: Vec<VarId>) -> LinkId {
        let id = LinkId::new(self.links.len());
        for &var in &scope {
            self.links_of[var].push(id);
        }
        self.links.push(Link {
            scope,
            rules: Vec::new(),
        });
        id
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.problem.model
    }

    /// The variables that have listed values.
    pub fn vars(&self) -> impl Iterator<Item = VarId> + '_ {
        let model = self.model();
        model.vars().filter(|&var| !model.domain(var).is_ranged())
    }

    /// The values that the rules on single variables allow.
    pub fn start(&self) -> &ValueSet {
        &self.start
    }

    /// Whether a rule on no variable is false, so that there is no solution.
    pub fn has_false_rule(&self) -> bool {
        self.has_false_rule
    }

    pub fn values<'a>(
        &self,
        var: VarId,
        present: &'a ValueSet,
    ) -> impl Iterator<Item = ValueId> + Clone + use<'a> {
        present.within(self.model().value_ids(var))
    }

    /// The first variable that has no value left.
    pub fn emptied(&self, present: &ValueSet) -> Option<VarId> {
        self.vars()
            .find(|&var| self.values(var, present).next().is_none())
    }

    pub fn link(&self, id: LinkId) -> &Link {
        &self.links[id]
    }

    /// Link by link.
    pub fn arcs(&self) -> impl Iterator<Item = DirectedArc> + '_ {
        let ids = (0..self.links.len()).map(LinkId::new);
        ids.flat_map(|link| self.arcs_of(link))
    }

    fn arcs_of(&self, link: LinkId) -> impl Iterator<Item = DirectedArc> + '_ {
        let scope = self.links[link].scope.iter();
        scope.map(move |&var| DirectedArc { link, var })
    }

    /// The arcs that the variable's values need support from.
    pub fn arcs_from(&self, var: VarId) -> impl Iterator<Item = DirectedArc> + '_ {
        let links = self.links_of[var].iter();
        links.map(move |&link| DirectedArc { link, var })
    }

    /// The arcs that the variable's values give support to.
    pub fn arcs_into(&self, var: VarId) -> impl Iterator<Item = DirectedArc> + '_ {
        let links = self.links_of[var].iter();
        let arcs = links.flat_map(|&link| self.arcs_of(link));
        arcs.filter(move |arc| arc.var != var)
    }

    /// The variables in which the arc's values look for support.
    pub fn others(&self, arc: DirectedArc) -> impl Iterator<Item = VarId> + Clone + '_ {
        let scope = self.links[arc.link].scope.iter().copied();
        scope.filter(move |&var| var != arc.var)
    }

    pub fn revising(&self, arc: DirectedArc) -> Revising {
        Revising {
            var: arc.var,
            against: self.others(arc).collect(),
        }
    }

    /// "y", or "y, z and w".
    pub fn show_others(&self, arc: DirectedArc) -> String {
        let names = self.others(arc).map(|var| self.model().name(var));
        first_few(names, NAMED_VARIABLES)
    }

    /// "x → y".
    pub fn show_arc(&self, arc: DirectedArc) -> String {
        format!("{} → {}", self.model().name(arc.var), self.show_others(arc))
    }
}
