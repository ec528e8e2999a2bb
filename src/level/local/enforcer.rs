//! One step under a local level: apply the choices, and run the closure on what they changed.
//!
//! A choice among one variable's values only narrows its domain. A posted rule is one more
//! constraint of the hypergraph, so the closure is built again when those change.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::build;
use super::closure::{Closure, Start};
use super::context::{Context, Purpose};
use super::observer::Observer;
use crate::base::CancelToken;
use crate::engine::Problem;
use crate::level::consistency::Consistency;
use crate::level::hypergraph::{Hyperedge, Hypergraph};
use crate::level::layer::Layer;
use crate::level::premise::{Counters, Doubts, Premise};
use crate::level::reason::{Halt, Reason};
use crate::level::store::DomainStore;
use crate::model::{Constraint, ValueSet, VarId};

pub struct Local {
    problem: Problem,
    rules: Vec<Arc<Hyperedge>>,
    layers: Vec<Layer>,
    /// The posted rules that `closure` is built with.
    posted: Vec<Arc<Hyperedge>>,
    closure: Option<Closure>,
    observer: Option<Box<dyn Observer>>,
    pub counters: Counters,
}

pub fn posted(premises: &[Premise]) -> impl Iterator<Item = &Premise> {
    premises.iter().filter(|premise| premise.forbids.is_none())
}

impl Local {
    pub fn new(problem: &Problem, rules: &[Arc<Constraint>], level: &Consistency) -> Self {
        let edges = rules.iter().map(|rule| Hyperedge::new(rule, None));
        Local {
            problem: problem.clone(),
            rules: edges.collect(),
            layers: level.layers.clone(),
            posted: Vec::new(),
            closure: None,
            observer: None,
            counters: Counters::default(),
        }
    }

    pub fn observed(mut self, observer: Box<dyn Observer>) -> Self {
        self.observer = Some(observer);
        self
    }

    /// Under a level that skips large sub-instances, a posted rule can undo removals by enlarging
    /// one.
    pub fn must_restart(&self, old: &[Premise], new: &[Premise]) -> bool {
        let address = |premise: &Premise| Arc::as_ptr(&premise.rule);
        let is_monotone = self.layers.iter().all(Layer::is_monotone);
        !is_monotone && !posted(old).map(address).eq(posted(new).map(address))
    }

    /// Brings the store to the closure under `premises`.
    pub fn close(
        &mut self,
        store: &mut DomainStore,
        premises: &[Premise],
        doubts: &Doubts,
        cancel: &CancelToken,
    ) -> Result<(), Halt> {
        self.update_posted(premises);
        let closure = match &mut self.closure {
            Some(closure) => closure,
            unbuilt => {
                let edges = [&self.rules[..], &self.posted].concat();
                let graph = Hypergraph::new(&self.problem, store.model.vars().collect(), edges);
                unbuilt.insert(build::closure(&Arc::new(graph), &self.layers, cancel)?)
            }
        };

        let decided = apply_choices(store, premises)?;
        // A choice that removes nothing may still decide its variable.
        let chosen = doubts.added.iter().flat_map(|premise| &premise.rule.scope);
        let changed: Vec<_> = store.changed_variables().chain(chosen.copied()).collect();
        let has_new_rule = posted(doubts.added).next().is_some();
        let start = if doubts.from_scratch || has_new_rule {
            Start::AllChecks
        } else {
            Start::ChecksOn(&changed)
        };

        let mut context = Context {
            store,
            problem: &self.problem,
            cancel,
            counters: &mut self.counters,
            decided,
            posted: Reason::of(posted(premises).map(|premise| premise.tag)),
            doubted: doubts.only,
            observer: self.observer.as_mut(),
            purpose: Purpose::Narrowing,
        };
        closure.run(&mut context, start)
    }

    /// Drops the closure if the posted rules have changed. A rule that stays keeps its relation.
    fn update_posted(&mut self, premises: &[Premise]) {
        let edge_for = |premise: &Premise| {
            let is_its_own = |edge: &&Arc<Hyperedge>| {
                edge.tag == Some(premise.tag) && Arc::ptr_eq(&edge.constraint, &premise.rule)
            };
            match self.posted.iter().find(is_its_own) {
                Some(known) => known.clone(),
                None => Hyperedge::new(&premise.rule, Some(premise.tag)),
            }
        };
        let edges: Vec<_> = posted(premises).map(edge_for).collect();

        let old_addresses = self.posted.iter().map(Arc::as_ptr);
        if !edges.iter().map(Arc::as_ptr).eq(old_addresses) {
            self.closure = None;
        }
        self.posted = edges;
    }
}

/// Removes what the choices forbid outright. It returns the variables that they leave one value,
/// each with the choices on it.
pub fn apply_choices(
    store: &mut DomainStore,
    premises: &[Premise],
) -> Result<FxHashMap<VarId, Reason>, Halt> {
    let model = store.model.clone();
    let mut allowed = ValueSet::full(model.value_count());
    let mut choices = FxHashMap::<VarId, Reason>::default();
    for premise in premises {
        let reason = Reason::of([premise.tag]);
        for &value in premise.forbids.as_deref().unwrap_or_default() {
            allowed.remove(value);
            choices
                .entry(model.owner(value))
                .or_default()
                .unite(&reason);
            store.remove(value, reason.clone())?;
        }
    }
    choices.retain(|&var, _| allowed.count_within(model.value_ids(var)) == 1);
    Ok(choices)
}
