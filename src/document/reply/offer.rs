//! Ways to make room for a decision, which the user may then choose from.

use rustc_hash::FxHashSet;

use crate::configurator::{Decision, DecisionId, OverBudget, Repairs};

#[derive(Clone, Debug)]
pub struct Offer {
    pub wanted: Decision,
    pub repairs: Repairs,
    /// If a higher budget is a way out too.
    pub over_budget: Option<OverBudget>,
    /// The bounds that the wanted one takes the place of, whichever repair is taken.
    pub replaced: Vec<DecisionId>,
    /// The decisions that any repair names, oldest first.
    named: Vec<Decision>,
}

impl Offer {
    pub fn new(wanted: Decision, repairs: Repairs, mut standing: Vec<Decision>) -> Offer {
        let ids: FxHashSet<_> = repairs.lists.iter().flatten().copied().collect();
        standing.retain(|decision| ids.contains(&decision.id));
        Offer {
            wanted,
            repairs,
            over_budget: None,
            replaced: Vec::new(),
            named: standing,
        }
    }

    #[cfg(feature = "terminal")]
    pub fn named(&self) -> &[Decision] {
        &self.named
    }

    /// What the repair at this index retracts, oldest first.
    pub fn given_up(&self, index: usize) -> Vec<&Decision> {
        let ids = &self.repairs.lists[index];
        self.named
            .iter()
            .filter(|decision| ids.contains(&decision.id))
            .collect()
    }
}
