//! How a caller stops long work, and hears how far it has got.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::ids::{ValueSet, VarId};
use super::limits::STACK_BYTES;

/// How often work that cannot stop itself is looked in on.
const LOOKING_IN: Duration = Duration::from_millis(10);
/// The time that abandoned work gets to end a program that it has started.
const ENDING_A_PROGRAM: Duration = Duration::from_millis(30);

/// The work was cancelled or ran out of time. It changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// A handle that stops long work, from any thread. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct CancelToken {
    cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
    progress: Option<Arc<Mutex<Progress>>>,
}

/// What a watcher may show of work that has not ended.
#[derive(Clone, Debug, Default)]
pub struct Progress {
    pub done: usize,
    /// Zero when the amount of work is not known.
    pub total: usize,
    pub note: String,
    /// What the solver is busy with, for want of a note.
    pub activity: &'static str,
    /// The values not yet removed, and those of them that are not yet proved.
    pub values: Option<(ValueSet, ValueSet)>,
    /// Written by the watcher: the variables to prove first.
    pub focus: Vec<VarId>,
}

#[cfg(feature = "terminal")]
impl Progress {
    pub fn in_words(&self) -> &str {
        if self.note.is_empty() {
            self.activity
        } else {
            &self.note
        }
    }
}

impl CancelToken {
    /// Work that runs until it is done or cancelled.
    pub fn unlimited() -> Self {
        CancelToken::default()
    }

    /// Work that also stops once `timeout` has passed, counted from now.
    pub fn within(timeout: Duration) -> Self {
        CancelToken {
            deadline: Instant::now().checked_add(timeout),
            ..CancelToken::default()
        }
    }

    /// Stops all work that holds this handle or a clone of it.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    #[cfg(feature = "terminal")]
    pub(crate) fn watched(self) -> Self {
        CancelToken {
            progress: Some(Arc::default()),
            ..self
        }
    }

    /// Takes back a cancellation once the work has stopped, and forgets its progress.
    #[cfg(feature = "terminal")]
    pub(crate) fn start_again(&self) {
        self.cancelled.store(false, Ordering::Relaxed);
        if let Some(mut progress) = self.progress() {
            *progress = Progress::default();
        }
    }

    /// The same flag and deadline, for work whose progress would mislead the watcher.
    pub(crate) fn unwatched(&self) -> Self {
        CancelToken {
            progress: None,
            ..self.clone()
        }
    }

    /// The same flag, for a part of the work that has only so long.
    #[cfg(feature = "terminal")]
    pub(crate) fn limited_to(&self, timeout: Duration) -> Self {
        let deadlines = [self.deadline, Instant::now().checked_add(timeout)];
        CancelToken {
            deadline: deadlines.into_iter().flatten().min(),
            ..self.unwatched()
        }
    }

    /// The same deadline, for work that is cancelled by itself.
    #[cfg(feature = "terminal")]
    pub(crate) fn with_own_flag(&self) -> Self {
        CancelToken {
            deadline: self.deadline,
            ..CancelToken::default()
        }
    }

    pub(crate) fn check(&self) -> Result<(), Stopped> {
        let late = self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline);
        if late || self.cancelled.load(Ordering::Relaxed) {
            Err(Stopped)
        } else {
            Ok(())
        }
    }

    /// Runs work that cannot be interrupted, such as a parser or a read from a pipe, on a thread of its
    /// own. If the token stops it first, the thread is abandoned, so the work must change nothing.
    pub(crate) fn abandoning<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Stopped> {
        self.check()?;
        let (sender, outcome) = channel();
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread = builder
            .spawn(move || _ = sender.send(work()))
            .map_err(|_| Stopped)?;
        loop {
            match outcome.recv_timeout(LOOKING_IN) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => self.check()?,
                Err(RecvTimeoutError::Disconnected) => match thread.join() {
                    Err(panic) => std::panic::resume_unwind(panic),
                    Ok(()) => return Err(Stopped),
                },
            }
        }
    }

    /// The same for work that may have started a program. It gets a token of its own, which is
    /// cancelled for good once the work is abandoned.
    pub(crate) fn abandoning_with<T: Send + 'static>(
        &self,
        work: impl FnOnce(CancelToken) -> T + Send + 'static,
    ) -> Result<T, Stopped> {
        let own = CancelToken::unlimited();
        let shared = own.clone();
        let outcome = self.abandoning(move || work(shared));

        if outcome.is_err() {
            own.cancel();
            // The process may be about to end, and the program would outlive it.
            std::thread::sleep(ENDING_A_PROGRAM);
        }
        outcome
    }

    /// `None` when nobody watches, so that reports cost nothing.
    pub(crate) fn progress(&self) -> Option<MutexGuard<'_, Progress>> {
        self.progress
            .as_ref()
            .map(|shared| shared.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(crate) fn report(&self, done: usize, total: usize) {
        if let Some(mut progress) = self.progress() {
            progress.done = done;
            progress.total = total;
        }
    }

    /// Names work that may take long before it settles anything.
    pub(crate) fn announce(&self, activity: &'static str) {
        if let Some(mut progress) = self.progress() {
            progress.activity = activity;
        }
    }

    pub(crate) fn note(&self, note: impl FnOnce() -> String) {
        if let Some(mut progress) = self.progress() {
            progress.note = note();
        }
    }
}
