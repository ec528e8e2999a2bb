//! Circuits that hold every solution under some premises, and so answer any step beyond them.

use std::sync::Arc;

use crate::engine::count::{Circuit, Live};
use crate::engine::schedule::tuning::KEPT_CIRCUITS;
use crate::level::premise::{Premise, remove_forbidden};
use crate::level::reason::{Halt, Reason};
use crate::level::store::DomainStore;
use crate::model::{Constraint, ValueSet};

pub struct Kept {
    /// The rules of the premises that it was made under.
    under: Vec<Arc<Constraint>>,
    pub circuit: Live,
}

impl Kept {
    pub fn includes(&self, premise: &Premise) -> bool {
        let mut under = self.under.iter();
        under.any(|rule| Arc::ptr_eq(&premise.rule, rule))
    }

    /// The posted rules that it knows nothing of. Choices need no place in a circuit.
    pub fn lacking<'a>(&self, premises: &'a [Premise]) -> impl Iterator<Item = &'a Premise> {
        let posted = premises.iter().filter(|premise| premise.forbids.is_none());
        posted.filter(|premise| !self.includes(premise))
    }

    /// Whether all that it was made under is among the premises.
    fn stands(&self, premises: &[Premise]) -> bool {
        let is_premise = |rule| premises.iter().any(|own| Arc::ptr_eq(&own.rule, rule));
        self.under.iter().all(is_premise)
    }
}

/// The latest comes last.
#[derive(Default)]
pub struct Circuits(Vec<Kept>);

impl Circuits {
    /// A circuit of the whole model is never dropped, since every other can be made from it.
    pub fn keep(&mut self, under: &[Premise], circuit: Arc<Circuit>) {
        if self.0.len() == KEPT_CIRCUITS {
            let oldest = self.0.iter().position(|kept| !kept.under.is_empty());
            self.0.remove(oldest.unwrap_or(0));
        }
        self.0.push(Kept {
            under: under.iter().map(|premise| premise.rule.clone()).collect(),
            circuit: Live::new(circuit),
        });
    }

    /// Whether the premises of some circuit still stand, beside others that only choose among
    /// values.
    pub fn fit(&self, premises: &[Premise]) -> bool {
        let nearest = self.nearest(premises);
        nearest.is_some_and(|kept| kept.lacking(premises).next().is_none())
    }

    /// Of the circuits that have every solution, the one that lacks the fewest posted rules.
    pub fn nearest(&self, premises: &[Premise]) -> Option<&Kept> {
        Some(&self.0[self.place_of_nearest(premises)?])
    }

    pub fn nearest_mut(&mut self, premises: &[Premise]) -> Option<&mut Kept> {
        let place = self.place_of_nearest(premises)?;
        Some(&mut self.0[place])
    }

    fn place_of_nearest(&self, premises: &[Premise]) -> Option<usize> {
        let latest_first = (0..self.0.len()).rev();
        latest_first
            .filter(|&place| self.0[place].stands(premises))
            .min_by_key(|&place| self.0[place].lacking(premises).count())
    }

    /// The most wires that a circuit may get by conjoining rules into it.
    pub fn room_to_grow(&self) -> usize {
        let first = self.0.first();
        first.map_or(0, |kept| kept.circuit.circuit().room_to_grow())
    }

    /// Brings the store to the closure. A circuit must [`fit`](Self::fit).
    pub fn close(&mut self, store: &mut DomainStore, premises: &[Premise]) -> Result<(), Halt> {
        let fitting = self.nearest_mut(premises).ok_or(Halt::Stopped)?;
        let mut allowed = ValueSet::full(store.model.value_count());
        remove_forbidden(&mut allowed, premises);
        // A circuit settles all values at once, and does not say why.
        let Some(viable) = fitting.circuit.viable(&allowed) else {
            return Err(Halt::Wipeout(Reason::AnyDecision));
        };
        store.replace(viable, &Reason::AnyDecision);
        Ok(())
    }
}
