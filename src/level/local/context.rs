//! What every check works on, during one step.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::observer::{Observer, RemovalCause, SupportSource};
use crate::base::CancelToken;
use crate::engine::Problem;
use crate::level::premise::Counters;
use crate::level::reason::{Halt, Reason};
use crate::level::store::DomainStore;
use crate::model::{Model, ValueId, ValueSet, VarId};

/// What a run of the closure is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Narrowing,
    /// All that matters is whether a domain empties, as every change will be undone.
    Probing,
}

pub struct Context<'a> {
    pub store: &'a mut DomainStore,
    pub problem: &'a Problem,
    pub cancel: &'a CancelToken,
    pub counters: &'a mut Counters,
    /// The variables that decisions alone bring down to one value, with those decisions.
    pub decided: FxHashMap<VarId, Reason>,
    /// All posted rules. Any of them may have widened a sub-instance.
    pub posted: Reason,
    /// The only values that may have to go, if not all may.
    pub doubted: Option<&'a ValueSet>,
    pub observer: Option<&'a mut Box<dyn Observer>>,
    pub purpose: Purpose,
}

impl<'a> Context<'a> {
    #[inline]
    pub fn model(&self) -> &'a Model {
        &self.problem.model
    }

    pub fn is_observed(&self) -> bool {
        self.observer.is_some()
    }

    /// Tells the observer something, if there is one.
    pub fn notify(&mut self, tell: impl FnOnce(&mut dyn Observer, &DomainStore)) {
        if let Some(observer) = &mut self.observer {
            observer.update(self.store, *self.counters);
            tell(observer.as_mut(), self.store);
        }
    }

    pub fn note_support(&mut self, value: ValueId, support: &[ValueId], how: SupportSource) {
        self.notify(|observer, _| observer.supported(value, support, how));
    }

    /// The present values of a variable that may have to go.
    pub fn doubted_values(&self, var: VarId) -> SmallVec<[ValueId; 16]> {
        let is_doubted = |&value: &ValueId| self.doubted.is_none_or(|only| only.contains(value));
        self.store.values(var).filter(is_doubted).collect()
    }

    pub fn is_decided(&self, var: VarId) -> bool {
        self.decided.contains_key(&var)
            || self.model().value_ids(var).len() == 1
            || self.store.is_point(var)
    }

    /// The reason for a removal that follows from the domains of `vars`, and may from any posted
    /// rule.
    pub fn reason_from(&self, vars: &[VarId]) -> Reason {
        let mut reason = self.store.reason_for_losses(vars.iter().copied());
        reason.unite(&self.posted);
        reason
    }

    /// An observer hears of it even if it empties the domain.
    pub fn remove(
        &mut self,
        value: ValueId,
        reason: Reason,
        why: RemovalCause,
    ) -> Result<(), Halt> {
        let outcome = self.store.remove(value, reason);
        self.notify(|observer, store| observer.removed(store, value, why));
        outcome
    }
}
