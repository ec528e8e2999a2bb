//! The root of bit-set search in one step: the store's domains, propagated. What that removes goes
//! back to the store, each value with the decisions that it rests on.

use std::sync::Arc;

use super::step::Step;
use crate::engine::bitset::{Blame, Conflict, Layout, Network, Propagation, State};
use crate::level::reason::{Halt, Reason};
use crate::level::store::DomainStore;

pub struct Root {
    propagation: Propagation,
    pub state: Arc<State>,
    /// How many values the store had when the two last agreed.
    present_count: usize,
}

/// The reasons of the removed values that a blame names, with the posted rules that it names.
pub fn reason_for(blame: &Blame, layout: &Layout, store: &DomainStore) -> Reason {
    let mut reason = Reason::from(blame.tags.clone());
    for loss in &blame.losses {
        for value in layout.value_ids(loss.var, loss.values) {
            reason.unite(store.reason(value));
        }
    }
    reason
}

impl Root {
    /// Removes what the choices forbid, and all that follows from that.
    pub fn new(network: &Arc<Network>, step: &mut Step) -> Result<Root, Halt> {
        step.remove_forbidden()?;
        let mut root = Root {
            propagation: Propagation::new(network),
            state: Arc::default(),
            present_count: 0,
        };
        let words = network.layout.words_of(step.store.present());
        let outcome = root.propagation.start(&words);
        root.settle(outcome, step)?;
        Ok(root)
    }

    pub fn network(&self) -> &Arc<Network> {
        self.propagation.network()
    }

    /// Takes in the values that the store has lost since.
    pub fn catch_up(&mut self, step: &mut Step) -> Result<(), Halt> {
        if step.store.present().count() == self.present_count {
            return Ok(());
        }
        let words = self.network().layout.words_of(step.store.present());
        self.propagation.restore(&self.state);
        for (var, &word) in words.iter_enumerated() {
            self.propagation.assume(var, word);
        }
        let outcome = self.propagation.propagate();
        self.settle(outcome, step)
    }

    fn settle(&mut self, outcome: Result<(), Conflict>, step: &mut Step) -> Result<(), Halt> {
        let layout = &self.network().layout;
        if let Err(conflict) = outcome {
            let start = layout.words_of(step.store.present());
            let blame = self.propagation.blame_for(conflict, &start);
            return Err(Halt::Wipeout(reason_for(&blame, layout, step.store)));
        }

        self.propagation.explain_log(|inference| {
            let reason = reason_for(&inference.blame, layout, step.store);
            for value in layout.value_ids(inference.loss.var, inference.loss.values) {
                step.refute(value, reason.clone())?;
            }
            Ok::<(), Halt>(())
        })?;
        self.state = Arc::new(self.propagation.state());
        self.present_count = step.store.present().count();
        Ok(())
    }
}
