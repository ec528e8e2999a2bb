//! Ends a subcommand at `--timeout` even where it cannot stop itself: in a parser, in a writer, or
//! waiting for input.

use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use super::output::{Output, Status};
use crate::base::Stopped;
use crate::base::limits::STACK_BYTES;
use crate::document::between_writes;

/// The time that work has to notice the timeout itself, and to print the best that it has.
const GRACE: Duration = Duration::from_millis(350);

/// Runs `work` on a thread with a deep stack. `None` if it panics.
pub fn run_within(
    timeout: Option<Duration>,
    output: Output,
    work: impl FnOnce(&Output) -> Status + Send + 'static,
) -> Option<Status> {
    let output = Arc::new(output);
    let shared = output.clone();
    let (sender, ended) = channel();
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || sender.send(work(&shared)))
        .ok()?;
    let Some(timeout) = timeout else {
        return ended.recv().ok();
    };
    match ended.recv_timeout(timeout.saturating_add(GRACE)) {
        Ok(status) => Some(status),
        Err(RecvTimeoutError::Disconnected) => None,
        Err(RecvTimeoutError::Timeout) => abandon(&output),
    }
}

/// Exits with no file and no line half written, and lets the work print nothing after the refusal.
fn abandon(output: &Output) -> ! {
    let _files = between_writes();
    output.bar.finish_and_clear();
    let _lines = std::io::stdout().lock();
    if !output.has_answered_late() {
        output.last_word(&Stopped.into());
    }
    std::process::exit(Status::Stopped as i32)
}
