//! Circuits that hold every solution under some decisions, and so answer any step beyond them.

use std::sync::Arc;

use crate::base::{Bits, Reason};
use crate::engine::count::{Circuit, Live};
use crate::level::{DomainStore, Halt, Premise};
use crate::model::Constraint;

/// A circuit settles all values at once, and does not say why. Its removals name this tag, which
/// stands for whatever decisions there are.
pub const ANY_DECISION: usize = 0;
const KEPT: usize = 4;

#[derive(Default)]
pub struct Compiled {
    /// Each with the decisions that it was made under. The latest comes last.
    circuits: Vec<(Vec<Arc<Constraint>>, Live)>,
}

impl Compiled {
    pub fn keep(&mut self, premises: &[Premise], circuit: Circuit) {
        self.circuits.push((
            premises
                .iter()
                .map(|premise| premise.rule.clone())
                .collect(),
            Live::new(circuit),
        ));
        self.circuits
            .drain(..self.circuits.len().saturating_sub(KEPT));
    }

    /// A circuit whose decisions still stand, beside others that only choose among listed values.
    pub fn fitting(&self, premises: &[Premise]) -> Option<usize> {
        let stands = |rule: &Arc<Constraint>| {
            premises
                .iter()
                .any(|premise| Arc::ptr_eq(&premise.rule, rule))
        };
        let only_choose = premises.iter().all(|premise| premise.forbids.is_some());
        self.circuits
            .iter()
            .rposition(|(under, _)| only_choose && under.iter().all(stands))
    }

    /// Brings the store to the closure, if a circuit fits.
    pub fn close(
        &mut self,
        store: &mut DomainStore,
        premises: &[Premise],
    ) -> Option<Result<(), Halt>> {
        let at = self.fitting(premises)?;
        let allowed = allowed_by(store, premises);
        Some(match self.circuits[at].1.viable(&allowed) {
            Some(viable) => {
                store.replace(viable, &Reason::of([ANY_DECISION]));
                Ok(())
            }
            None => Err(Halt::Wipeout(Reason::of([ANY_DECISION]))),
        })
    }
}

fn allowed_by(store: &DomainStore, premises: &[Premise]) -> Bits {
    let mut allowed = Bits::full(store.model.value_count());
    for &value in premises
        .iter()
        .flat_map(|premise| premise.forbids.as_deref().unwrap_or_default())
    {
        allowed.remove(value);
    }
    allowed
}
