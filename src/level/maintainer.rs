//! Keeps a model closed at one level while its decisions change.

use std::sync::Arc;

use super::global::{ANY_DECISION, Global, Strategy};
use super::local::{Local, Observer};
use super::{Consistency, Counters, DomainStore, Halt, Premise};
use crate::base::{Bits, CancelToken, Reason, Stopped};
use crate::engine::Problem;
use crate::model::Constraint;

enum Enforcer {
    /// `gic`, before the first step has lowered the rules.
    Unbuilt {
        problem: Problem,
        rules: Vec<Arc<Constraint>>,
        strategy: Strategy,
    },
    Global(Box<Global>),
    Local(Box<Local>),
}

pub struct Maintainer {
    enforcer: Enforcer,
    store: DomainStore,
    /// `None` until the first closure.
    premises: Option<Vec<Premise>>,
}

/// What one step must look at.
pub struct Doubts<'a> {
    /// The store's trail from here holds what the step has changed so far.
    pub mark: usize,
    /// After retractions alone, only the values that came back can leave again.
    pub only: Option<&'a Bits>,
    pub added: &'a [Premise],
    pub from_scratch: bool,
}

/// The positions, among the decisions given, of those that together empty a domain.
pub type Conflict = Vec<usize>;

impl Maintainer {
    pub fn new(problem: &Problem, rules: &[Arc<Constraint>], level: &Consistency) -> Self {
        let enforcer = if level.is_global() {
            Enforcer::Unbuilt {
                problem: problem.clone(),
                rules: rules.to_vec(),
                strategy: Strategy::Best,
            }
        } else {
            Enforcer::Local(Box::new(Local::new(problem, rules, level)))
        };
        Maintainer {
            enforcer,
            store: DomainStore::new(&problem.model),
            premises: None,
        }
    }

    /// A maintainer that runs even `gic` through the generic closure, and tells `observer` each step.
    pub fn observed(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        level: &Consistency,
        observer: Observer,
    ) -> Self {
        let enforcer = Enforcer::Local(Box::new(
            Local::new(problem, rules, level).observed(observer),
        ));
        Maintainer {
            enforcer,
            store: DomainStore::new(&problem.model),
            premises: None,
        }
    }

    /// Makes `gic` answer by search alone, so that searches can be counted and compared.
    pub fn without_compiling(self) -> Self {
        self.with_strategy(Strategy::Search)
    }

    pub fn with_strategy(mut self, chosen: Strategy) -> Self {
        if let Enforcer::Unbuilt { strategy, .. } = &mut self.enforcer {
            *strategy = chosen;
        }
        self
    }

    pub fn store(&self) -> &DomainStore {
        &self.store
    }

    pub fn counters(&self) -> Counters {
        match &self.enforcer {
            Enforcer::Unbuilt { .. } => Counters::default(),
            Enforcer::Global(global) => global.counters(),
            Enforcer::Local(local) => local.counters,
        }
    }

    /// The positions of the standing decisions that a reason names.
    pub fn named_by(&self, reason: &Reason) -> Conflict {
        positions(self.premises.as_deref().unwrap_or_default(), reason)
    }

    /// Moves to the closure under `decisions`. On a conflict or a stop, nothing changes.
    pub fn move_to(
        &mut self,
        decisions: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Result<(), Conflict>, Stopped> {
        let outcome = self.step(decisions, cancel)?;
        Ok(outcome.map(|premises| {
            self.store.commit();
            self.premises = Some(premises);
        }))
    }

    /// Looks at the closure under `decisions`, and comes back. `look` also gets the meaning of reasons.
    pub fn visit<T>(
        &mut self,
        decisions: &[Arc<Constraint>],
        cancel: &CancelToken,
        look: impl FnOnce(&DomainStore, &dyn Fn(&Reason) -> Conflict) -> T,
    ) -> Result<Result<T, Conflict>, Stopped> {
        let seen = self
            .step(decisions, cancel)?
            .map(|premises| look(&self.store, &|reason| positions(&premises, reason)));
        self.store.roll_back(0);
        Ok(seen)
    }

    fn step(
        &mut self,
        decisions: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Result<Vec<Premise>, Conflict>, Stopped> {
        if let Enforcer::Unbuilt {
            problem,
            rules,
            strategy,
        } = &self.enforcer
        {
            self.enforcer =
                Enforcer::Global(Box::new(Global::new(problem, rules, *strategy, cancel)?));
        }
        let old = self.premises.as_deref().unwrap_or_default();
        let (premises, added, retracted) = match_premises(&self.store, old, decisions);
        let from_scratch = self.premises.is_none()
            || matches!(&self.enforcer, Enforcer::Local(local) if local.must_restart(old, &premises));
        let before = self.store.present().clone();
        // A circuit restores what it removed by itself.
        let compiled =
            matches!(&self.enforcer, Enforcer::Global(global) if global.is_compiled(&premises));
        if from_scratch || !retracted.is_empty() {
            let voided = Reason::of(
                retracted
                    .iter()
                    .copied()
                    .chain((!compiled).then_some(ANY_DECISION)),
            );
            self.store
                .lift(|reason| from_scratch || reason.meets(&voided));
        }
        let mut restored = self.store.present().clone();
        restored.subtract(&before);
        let only = (added.is_empty() && !from_scratch).then_some(&restored);
        let doubts = Doubts {
            mark: 0,
            only,
            added: &added,
            from_scratch,
        };
        let closed = match &mut self.enforcer {
            _ if only.is_some() && self.store.mark() == 0 && !compiled => Ok(()),
            Enforcer::Unbuilt { .. } => Ok(()),
            Enforcer::Global(global) => global.close(&mut self.store, &premises, &doubts, cancel),
            Enforcer::Local(local) => local.close(&mut self.store, &premises, &doubts, cancel),
        };
        let Err(halt) = closed else {
            return Ok(Ok(premises));
        };
        self.store.roll_back(0);
        match halt {
            Halt::Stopped => Err(Stopped),
            Halt::Wipeout(reason) => Ok(Err(positions(&premises, &reason))),
        }
    }
}

fn positions(premises: &[Premise], reason: &Reason) -> Conflict {
    (0..premises.len())
        .filter(|&at| reason.contains(premises[at].tag) || reason.contains(ANY_DECISION))
        .collect()
}

/// The premises for `decisions`, those of them that are new, and the tags that no longer stand.
fn match_premises(
    store: &DomainStore,
    old: &[Premise],
    decisions: &[Arc<Constraint>],
) -> (Vec<Premise>, Vec<Premise>, Vec<usize>) {
    let mut kept = vec![false; old.len()];
    let mut next = 0;
    let mut find = |rule: &Arc<Constraint>| {
        let at = (next..old.len())
            .chain(0..next)
            .find(|&at| !kept[at] && Arc::ptr_eq(&old[at].rule, rule))?;
        kept[at] = true;
        next = at + 1;
        Some(old[at].clone())
    };
    let found: Vec<_> = decisions.iter().map(&mut find).collect();
    let used = Reason::of(found.iter().flatten().map(|premise| premise.tag));
    let mut free = (ANY_DECISION + 1..).filter(|&tag| !used.contains(tag));
    let mut added = Vec::new();
    let model = &store.model;
    let mut create = |rule: &Arc<Constraint>| {
        let forbids = if let [var] = rule.scope[..] {
            model.forbidden(&rule.expr, var).map(Arc::from)
        } else {
            None
        };
        added.push(Premise {
            tag: free.next().unwrap_or(0),
            rule: rule.clone(),
            forbids,
        });
        added[added.len() - 1].clone()
    };
    let premises = found
        .into_iter()
        .zip(decisions)
        .map(|(found, rule)| found.unwrap_or_else(|| create(rule)))
        .collect();
    (
        premises,
        added,
        old.iter()
            .zip(kept)
            .filter(|&(_, kept)| !kept)
            .map(|(premise, _)| premise.tag)
            .collect(),
    )
}
