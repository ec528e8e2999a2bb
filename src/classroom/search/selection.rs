//! Which variable, and which value, a search tries next.

use super::state::Search;
use crate::base::Stopped;
use crate::base::random::{SliceRandom, pick};
use crate::classroom::ordering::{Ordering, ValueOrdering};
use crate::model::{ValueId, VarId};

impl Search<'_> {
    /// `None` once every listed variable is assigned.
    pub fn select_variable(&mut self) -> Option<VarId> {
        let ordering = self.task.ordering;
        let present = self.state.store.present();
        let best = self
            .network
            .best_variables(ordering, present, &self.state.is_assigned);

        if ordering == Ordering::Random && !best.is_empty() {
            return Some(*pick(&mut self.random, &best));
        }
        best.first().copied()
    }

    /// In the order in which to try them.
    pub fn ordered_values(&mut self, var: VarId) -> Result<Vec<ValueId>, Stopped> {
        let mut values = self.state.store.values(var);
        if self.task.ordering == Ordering::Random {
            values.shuffle(&mut self.random);
        }
        if self.task.value_ordering == ValueOrdering::Declared {
            return Ok(values);
        }

        let state = &self.state;
        let mut ranked = Vec::new();
        for value in values {
            let ruled_out = self.network.values_ruled_out(
                value,
                state.store.present(),
                &state.is_assigned,
                &state.tracer.cancel,
            )?;
            ranked.push((value, ruled_out));
        }
        ranked.sort_by_key(|&(_, ruled_out)| ruled_out);
        Ok(ranked.into_iter().map(|(value, _)| value).collect())
    }
}
