//! An opening or a request that is not answered yet. The interface and the worker each hold a clone.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use crate::base::CancelToken;
use crate::model::VarId;

#[derive(Clone)]
pub struct Job {
    pub cancel: CancelToken,
    pub since: Instant,
    changes_values: Arc<AtomicBool>,
}

impl Job {
    pub(super) fn new() -> Job {
        Job {
            cancel: CancelToken::unlimited().watched(),
            since: Instant::now(),
            changes_values: Arc::default(),
        }
    }

    /// Whether its progress is about the values on screen, and not those of some trial.
    pub fn changes_values(&self) -> bool {
        self.changes_values.load(Ordering::Relaxed)
    }

    pub(super) fn announce_change(&self) {
        self.changes_values.store(true, Ordering::Relaxed);
    }

    /// Has these variables proved first.
    pub fn focus_on(&self, vars: &[VarId]) {
        if let Some(mut progress) = self.cancel.progress() {
            progress.focus = vars.to_vec();
        }
    }
}
