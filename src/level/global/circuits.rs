//! Circuits that hold every solution under some premises, and so answer any step beyond them.

use std::sync::Arc;

use crate::engine::count::{Circuit, Live};
use crate::engine::schedule::tuning::KEPT_CIRCUITS;
use crate::level::premise::{Premise, are_choices, remove_forbidden};
use crate::level::reason::{Halt, Reason};
use crate::level::store::DomainStore;
use crate::model::{Constraint, ValueSet};

struct Kept {
    /// The rules of the premises that it was made under.
    under: Vec<Arc<Constraint>>,
    circuit: Live,
}

/// The latest comes last.
#[derive(Default)]
pub struct Circuits(Vec<Kept>);

impl Circuits {
    pub fn keep(&mut self, under: &[Premise], circuit: Circuit) {
        if self.0.len() == KEPT_CIRCUITS {
            self.0.remove(0);
        }
        self.0.push(Kept {
            under: under.iter().map(|premise| premise.rule.clone()).collect(),
            circuit: Live::new(circuit),
        });
    }

    /// Whether the premises of some circuit still stand, beside others that only choose among
    /// values.
    pub fn fit(&self, premises: &[Premise]) -> bool {
        self.latest_fitting(premises).is_some()
    }

    fn latest_fitting(&self, premises: &[Premise]) -> Option<usize> {
        if !are_choices(premises) {
            return None;
        }
        let stands = |rule: &Arc<Constraint>| {
            premises
                .iter()
                .any(|premise| Arc::ptr_eq(&premise.rule, rule))
        };
        self.0
            .iter()
            .rposition(|kept| kept.under.iter().all(stands))
    }

    /// Brings the store to the closure. A circuit must [`fit`](Self::fit).
    pub fn close(&mut self, store: &mut DomainStore, premises: &[Premise]) -> Result<(), Halt> {
        let fitting = self.latest_fitting(premises).ok_or(Halt::Stopped)?;
        let mut allowed = ValueSet::full(store.model.value_count());
        remove_forbidden(&mut allowed, premises);
        // A circuit settles all values at once, and does not say why.
        let Some(viable) = self.0[fitting].circuit.viable(&allowed) else {
            return Err(Halt::Wipeout(Reason::AnyDecision));
        };
        store.replace(viable, &Reason::AnyDecision);
        Ok(())
    }
}
