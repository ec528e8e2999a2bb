//! Maintains one level's domains while decisions come and go.
//!
//! A step first puts back the values whose reasons name a retracted decision, and then has the
//! level's enforcer close the store again. A step that fails or is cancelled is rolled back.

use std::sync::Arc;

use super::consistency::Consistency;
use super::global::Global;
use super::global::provers::{self, Provers};
use super::inheritance::Inheritance;
use super::local::{Local, Observer};
use super::premise::{Counters, Difference, Doubts, Premise};
use super::reason::{Halt, Reason};
use super::store::{Checkpoint, DomainStore};
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::model::Constraint;
#[cfg(feature = "terminal")]
use crate::model::Solution;

enum Enforcer {
    Global(Box<Global>),
    Local(Box<Local>),
}

pub struct Maintainer {
    enforcer: Enforcer,
    store: DomainStore,
    /// `None` until the first closure.
    premises: Option<Vec<Premise>>,
    /// For the first closure to start from.
    inheritance: Option<Inheritance>,
}

/// The positions, among the decisions given, of those that together empty a domain.
pub type Culprits = Vec<usize>;

impl Maintainer {
    pub fn new(problem: &Problem, rules: &[Arc<Constraint>], level: &Consistency) -> Self {
        Maintainer::with_provers(problem, rules, level, provers::all())
    }

    /// A maintainer whose `gic` answers by search alone, so that searches can be counted and
    /// compared.
    pub fn by_search(problem: &Problem, rules: &[Arc<Constraint>], level: &Consistency) -> Self {
        Maintainer::with_provers(problem, rules, level, provers::by_search())
    }

    /// A maintainer whose `gic` has only these provers. Other levels have none.
    pub(super) fn with_provers(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        level: &Consistency,
        provers: Provers,
    ) -> Self {
        let enforcer = if level.is_global() {
            Enforcer::Global(Box::new(Global::new(problem, rules, provers)))
        } else {
            Enforcer::Local(Box::new(Local::new(problem, rules, level)))
        };
        Maintainer::with_enforcer(problem, enforcer)
    }

    /// A maintainer that runs even `gic` through the generic closure, and tells `observer` each
    /// step.
    pub fn observed(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        level: &Consistency,
        observer: Box<dyn Observer>,
    ) -> Self {
        let local = Local::new(problem, rules, level).observed(observer);
        Maintainer::with_enforcer(problem, Enforcer::Local(Box::new(local)))
    }

    fn with_enforcer(problem: &Problem, enforcer: Enforcer) -> Self {
        Maintainer {
            enforcer,
            store: DomainStore::new(&problem.model),
            premises: None,
            inheritance: None,
        }
    }

    /// Starts from what another has proved, if both keep `gic` and this one only has more rules. It
    /// must not have taken a step.
    pub fn inherit(&mut self, old: &Maintainer) {
        if let (Enforcer::Global(own), Enforcer::Global(theirs)) =
            (&mut self.enforcer, &old.enforcer)
            && let Some(premises) = &old.premises
            && own.inherit(theirs)
        {
            self.inheritance = Some(Inheritance {
                store: old.store.clone(),
                premises: premises.clone(),
            });
        }
    }

    pub fn store(&self) -> &DomainStore {
        &self.store
    }

    /// Solutions that the level has found on its way. Those of a local level are not whole.
    #[cfg(feature = "terminal")]
    pub fn witnesses(&self) -> Vec<&Solution> {
        match &self.enforcer {
            Enforcer::Global(global) => global.witnesses().collect(),
            Enforcer::Local(_) => Vec::new(),
        }
    }

    pub fn counters(&self) -> Counters {
        match &self.enforcer {
            Enforcer::Global(global) => global.counters(),
            Enforcer::Local(local) => local.counters,
        }
    }

    /// The positions of the standing decisions that a reason names.
    #[cfg(feature = "terminal")]
    pub fn named_by(&self, reason: &Reason) -> Culprits {
        positions(self.premises.as_deref().unwrap_or_default(), reason)
    }

    /// Moves to the closure under `decisions`. On a conflict or a stop, nothing changes.
    pub fn move_to(
        &mut self,
        decisions: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Result<(), Culprits>, Stopped> {
        match self.step(decisions, cancel)? {
            Ok(premises) => {
                self.store.commit();
                self.premises = Some(premises);
                self.inheritance = None;
                Ok(Ok(()))
            }
            Err(conflict) => Ok(Err(conflict)),
        }
    }

    /// Looks at the closure under `decisions`, and comes back. `look` also gets the meaning of
    /// reasons.
    pub fn visit<T>(
        &mut self,
        decisions: &[Arc<Constraint>],
        cancel: &CancelToken,
        look: impl FnOnce(&DomainStore, &dyn Fn(&Reason) -> Culprits) -> T,
    ) -> Result<Result<T, Culprits>, Stopped> {
        let premises = match self.step(decisions, cancel)? {
            Ok(premises) => premises,
            Err(conflict) => return Ok(Err(conflict)),
        };
        let seen = look(&self.store, &|reason| positions(&premises, reason));
        self.store.roll_back(Checkpoint::LAST_COMMIT);
        Ok(Ok(seen))
    }

    /// Closes the store under `decisions`, and leaves the changes on its trail.
    fn step(
        &mut self,
        decisions: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Result<Vec<Premise>, Culprits>, Stopped> {
        let old = self.premises.as_deref().unwrap_or_default();
        let difference = Difference::between(&self.store.model, old, decisions);
        let Err(halt) = self.close(&difference, cancel) else {
            return Ok(Ok(difference.premises));
        };
        self.store.roll_back(Checkpoint::LAST_COMMIT);
        match halt {
            Halt::Stopped => Err(Stopped),
            Halt::Wipeout(reason) => Ok(Err(positions(&difference.premises, &reason))),
        }
    }

    fn close(&mut self, difference: &Difference, cancel: &CancelToken) -> Result<(), Halt> {
        let Difference {
            premises,
            added,
            retracted,
        } = difference;
        let from_scratch = match (&self.premises, &self.enforcer) {
            (None, _) => true,
            (Some(old), Enforcer::Local(local)) => local.must_restart(old, premises),
            (Some(_), Enforcer::Global(_)) => false,
        };
        let is_compiled = match &self.enforcer {
            Enforcer::Global(global) => global.is_compiled(premises),
            Enforcer::Local(_) => false,
        };

        let before = self.store.present().clone();
        if from_scratch {
            self.store.restore_where(|_| true);
            if let Some(inheritance) = &self.inheritance {
                inheritance.apply(&mut self.store, premises)?;
            }
        } else if !retracted.is_empty() {
            self.store.restore_where(|reason| match reason {
                Reason::Premises(tags) => tags.meets(retracted),
                // A circuit restores by itself just what should come back.
                Reason::AnyDecision => !is_compiled,
            });
        }
        let mut restored = self.store.present().clone();
        restored.subtract(&before);

        let only_retracts = added.is_empty() && !from_scratch;
        if only_retracts && !self.store.has_changed() && !is_compiled {
            return Ok(());
        }
        let doubts = Doubts {
            only: only_retracts.then_some(&restored),
            added,
            from_scratch,
        };
        match &mut self.enforcer {
            Enforcer::Global(global) => global.close(&mut self.store, premises, &doubts, cancel),
            Enforcer::Local(local) => local.close(&mut self.store, premises, &doubts, cancel),
        }
    }
}

fn positions(premises: &[Premise], reason: &Reason) -> Culprits {
    (0..premises.len())
        .filter(|&at| reason.names(premises[at].tag))
        .collect()
}
