//! Every level but plain `gic`: a queue of checks, run to a fixpoint.

mod closure;
mod path;
mod probe;
mod relation;
mod search;
mod solved;
mod supported;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use relation::Relation;

use super::hypergraph::{Hyperedge, Hypergraph};
use super::layer::Layer;
use super::premise::Doubts;
use super::reason::Reason;
use super::{Consistency, Counters, DomainStore, Halt, Premise};
use crate::base::CancelToken;
use crate::engine::Problem;
use crate::model::{Constraint, ValueId, ValueSet, VarId};
use closure::Closure;

/// What the closure is doing, for whoever wants to watch it.
pub enum Event<'a> {
    /// `queue` has the variables of the next few checks that wait.
    Revising {
        rules: Vec<Arc<Constraint>>,
        variables: &'a [VarId],
        waiting: usize,
        queue: Vec<&'a [VarId]>,
    },
    /// The support is empty where the method does not produce one.
    Supported {
        value: ValueId,
        support: &'a [ValueId],
        how: &'static str,
    },
    Removed {
        value: ValueId,
        why: &'static str,
    },
}

pub type Observer = Box<dyn FnMut(Event, &DomainStore, Counters) + Send>;

/// What every check works on.
pub struct Context<'a> {
    store: &'a mut DomainStore,
    problem: &'a Problem,
    cancel: &'a CancelToken,
    counters: &'a mut Counters,
    /// The variables that decisions alone bring down to one value, with those decisions.
    decided: FxHashMap<VarId, Reason>,
    /// All posted rules. Any of them may have widened a sub-instance.
    posted: Reason,
    only: Option<&'a ValueSet>,
    observer: Option<&'a mut Observer>,
    /// Whether all that matters is if a domain empties, as every change will be undone.
    is_trying: bool,
}

impl Context<'_> {
    fn tell(&mut self, event: Event) {
        if let Some(observer) = &mut self.observer {
            observer(event, self.store, *self.counters);
        }
    }

    /// The values of a variable that may have to go.
    fn suspects(&self, var: VarId) -> smallvec::SmallVec<[ValueId; 16]> {
        self.store
            .values(var)
            .filter(|&value| self.only.is_none_or(|only| only.contains(value)))
            .collect()
    }

    fn remove(&mut self, value: ValueId, reason: Reason, why: &'static str) -> Result<(), Halt> {
        let outcome = self.store.remove(value, reason);
        self.tell(Event::Removed { value, why });
        outcome
    }
}

pub struct Local {
    problem: Problem,
    rules: Vec<Arc<Hyperedge>>,
    layers: Vec<Layer>,
    /// The posted rules that `closure` was built with.
    posted: Vec<Arc<Hyperedge>>,
    closure: Option<Closure>,
    observer: Option<Observer>,
    pub counters: Counters,
}

fn posted(premises: &[Premise]) -> impl Iterator<Item = &Premise> {
    premises.iter().filter(|premise| premise.forbids.is_none())
}

impl Local {
    pub fn new(problem: &Problem, rules: &[Arc<Constraint>], level: &Consistency) -> Self {
        let problem = problem.clone();
        let rules = rules
            .iter()
            .map(|rule| Hyperedge::new(rule, None))
            .collect();
        Local {
            problem,
            rules,
            layers: level.layers.clone(),
            posted: Vec::new(),
            closure: None,
            observer: None,
            counters: Counters::default(),
        }
    }

    pub fn observed(self, observer: Observer) -> Self {
        Local {
            observer: Some(observer),
            ..self
        }
    }

    /// Under a level that skips large sub-instances, a posted rule can undo removals by enlarging one.
    pub fn must_restart(&self, old: &[Premise], new: &[Premise]) -> bool {
        let address = |premise: &Premise| Arc::as_ptr(&premise.rule);
        !self.layers.iter().all(Layer::is_monotone)
            && !posted(old).map(address).eq(posted(new).map(address))
    }

    pub fn close(
        &mut self,
        store: &mut DomainStore,
        premises: &[Premise],
        doubts: &Doubts,
        cancel: &CancelToken,
    ) -> Result<(), Halt> {
        let is_for = |rule: &Hyperedge, premise: &Premise| {
            rule.tag == Some(premise.tag) && Arc::ptr_eq(&rule.constraint, &premise.rule)
        };
        let known = |premise: &Premise| {
            self.posted
                .iter()
                .find(|rule| is_for(rule, premise))
                .cloned()
        };
        let rules: Vec<_> = posted(premises)
            .map(|p| known(p).unwrap_or_else(|| Hyperedge::new(&p.rule, Some(p.tag))))
            .collect();
        let unchanged = rules
            .iter()
            .map(Arc::as_ptr)
            .eq(self.posted.iter().map(Arc::as_ptr));
        let kept = self.closure.take().filter(|_| unchanged);
        self.posted = rules;
        let everything = doubts.from_scratch || posted(doubts.added).next().is_some();
        let closure = self.closure.insert(match kept {
            Some(closure) => closure,
            None => {
                let network = Hypergraph::new(
                    &self.problem,
                    store.model.vars().collect(),
                    [&self.rules[..], &self.posted].concat(),
                );
                Closure::new(&Arc::new(network), &self.layers, cancel)?
            }
        });
        let mut context = Context {
            decided: apply_choices(store, premises)?,
            posted: Reason::of(posted(premises).map(|premise| premise.tag)),
            store,
            problem: &self.problem,
            cancel,
            counters: &mut self.counters,
            only: doubts.only,
            observer: self.observer.as_mut(),
            is_trying: false,
        };
        let chosen = doubts
            .added
            .iter()
            .flat_map(|premise| premise.rule.scope.iter().copied());
        let changed: Vec<_> = context.store.changed_variables().chain(chosen).collect();
        closure.run(&mut context, (!everything).then_some(&changed[..]))
    }
}

/// Removes what the decisions forbid outright, and finds the variables that they decide.
fn apply_choices(
    store: &mut DomainStore,
    premises: &[Premise],
) -> Result<FxHashMap<VarId, Reason>, Halt> {
    let model = store.model.clone();
    let mut allowed = ValueSet::full(model.value_count());
    let mut choices = FxHashMap::<VarId, Reason>::default();
    for premise in premises {
        for &value in premise.forbids.as_deref().unwrap_or_default() {
            allowed.remove(value);
            let reason = Reason::of([premise.tag]);
            choices
                .entry(model.owner(value))
                .or_default()
                .unite(&reason);
            store.remove(value, reason)?;
        }
    }
    choices.retain(|&var, _| allowed.count_within(model.value_ids(var)) == 1);
    Ok(choices)
}
