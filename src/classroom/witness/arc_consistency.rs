//! Arc consistency, which the GIC and restoration algorithms enforce before they search.

use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::configurator::{Decision, DecisionId, Rulebook};
use crate::level::{Consistency, Maintainer};
use crate::model::{Constraint, ValueId, ValueSet, VarId};

/// The product's own `ac`, which is also told what the searches have removed.
pub struct ArcConsistency {
    maintainer: Maintainer,
    /// The decisions, and rules that rule out what went by other means.
    premises: Vec<Arc<Constraint>>,
    /// No other value can be left under the premises.
    left: ValueSet,
}

impl ArcConsistency {
    /// Rules on ranged variables are left to the searches. Arc consistency on a total is itself a
    /// search for each value, and would cost more than it saves.
    pub fn new(book: &Rulebook) -> ArcConsistency {
        let is_listed = |&var: &VarId| !book.model().domain(var).is_ranged();
        let mut rules = book.rules.to_vec();
        rules.retain(|rule| rule.scope.iter().all(is_listed));

        ArcConsistency {
            maintainer: Maintainer::new(&book.problem, &rules, &Consistency::ac()),
            premises: Vec::new(),
            left: ValueSet::full(book.model().value_count()),
        }
    }

    /// Forgets every decision and removal.
    pub fn reset(&mut self) {
        self.premises.clear();
        self.left = ValueSet::full(self.maintainer.store().model.value_count());
    }

    pub fn take(&mut self, decision: &Decision) {
        self.premises.push(decision.rule.clone());
    }

    /// Rules out all other values.
    pub fn narrow_to(&mut self, values: &ValueSet) {
        let model = &self.maintainer.store().model;
        let gone: Vec<_> = self.left.without(values).collect();

        for own in gone.chunk_by(|&one, &next| model.owner(one) == model.owner(next)) {
            let numbers = own.iter().map(|&value| model.value(value)).collect();
            let exclusion = Decision::exclude(DecisionId::UNNUMBERED, model.owner(own[0]), numbers);
            self.premises.push(exclusion.rule);
        }
        self.left.intersect(values);
    }

    /// The values that are left, or `None` if some variable has none.
    pub fn enforce(&mut self, cancel: &CancelToken) -> Result<Option<&ValueSet>, Stopped> {
        if self.maintainer.move_to(&self.premises, cancel)?.is_err() {
            return Ok(None);
        }
        self.left = self.maintainer.store().present().clone();
        Ok(Some(&self.left))
    }

    /// The positions of the decisions that removed a value, if it is gone. Nothing but decisions
    /// may have narrowed the domains.
    pub fn reason(&self, value: ValueId) -> Option<Vec<usize>> {
        let store = self.maintainer.store();
        (!store.has(value)).then(|| self.maintainer.named_by(store.reason(value)))
    }

    pub fn checks(&self) -> u64 {
        self.maintainer.counters().checks
    }
}
