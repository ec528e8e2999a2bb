//! The propagation queue.

use std::collections::VecDeque;

use crate::base::IdVec;
use crate::engine::state::PropagatorId;

/// The propagators that wait to run, first in first out. None waits twice.
#[derive(Clone, Default)]
pub struct Queue {
    waiting: VecDeque<PropagatorId>,
    is_waiting: IdVec<PropagatorId, bool>,
}

impl Queue {
    /// Makes room for one more propagator, which starts out waiting.
    pub fn add_propagator(&mut self) {
        let id = self.is_waiting.push_and_get_key(true);
        self.waiting.push_back(id);
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    #[inline]
    pub fn push(&mut self, id: PropagatorId) {
        if !self.is_waiting[id] {
            self.is_waiting[id] = true;
            self.waiting.push_back(id);
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<PropagatorId> {
        let id = self.waiting.pop_front()?;
        self.is_waiting[id] = false;
        Some(id)
    }

    pub fn clear(&mut self) {
        for id in self.waiting.drain(..) {
            self.is_waiting[id] = false;
        }
    }
}
