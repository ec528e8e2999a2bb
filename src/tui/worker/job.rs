//! An opening or a request that is not answered yet. The interface and the worker each hold a clone.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use crate::base::CancelToken;
use crate::level::Consistency;
use crate::model::VarId;

#[derive(Clone)]
pub struct Job {
    pub cancel: CancelToken,
    pub since: Instant,
    changes_values: Arc<AtomicBool>,
    /// Its lock also orders a stop for another level and a stop for good.
    level: Arc<Mutex<LevelChoice>>,
}

/// Whether an opening can turn to another level.
#[derive(Default)]
enum LevelChoice {
    #[default]
    Closed,
    Open,
    Made(Consistency),
}

impl Job {
    pub(super) fn new() -> Job {
        Job {
            cancel: CancelToken::unlimited().watched(),
            since: Instant::now(),
            changes_values: Arc::default(),
            level: Arc::default(),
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

    fn level(&self) -> MutexGuard<'_, LevelChoice> {
        self.level.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn stop(&self) {
        let mut choice = self.level();
        *choice = LevelChoice::Closed;
        self.cancel.cancel();
    }

    /// Lets the user choose another level, until the worker next asks for the choice.
    pub(super) fn offer_levels(&self) {
        let mut choice = self.level();
        if self.cancel.check().is_ok() {
            *choice = LevelChoice::Open;
        }
    }

    /// Stops an opening so that it starts again at this level. Returns false if it is too late.
    pub fn turn_to(&self, level: &Consistency) -> bool {
        let mut choice = self.level();
        if matches!(*choice, LevelChoice::Closed) {
            return false;
        }
        *choice = LevelChoice::Made(level.clone());
        self.cancel.cancel();
        true
    }

    /// The level that the user has turned to. The job then goes on, and may be turned again.
    pub(super) fn take_level(&self) -> Option<Consistency> {
        let mut choice = self.level();
        let LevelChoice::Made(level) = std::mem::take(&mut *choice) else {
            return None;
        };
        *choice = LevelChoice::Open;
        self.cancel.start_again();
        Some(level)
    }
}
