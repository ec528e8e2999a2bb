//! Spreads an experiment's jobs over all cores.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use crate::base::{CancelToken, Stopped};

/// Runs the jobs numbered from 0 to `count`, and reports progress. The results are in that order.
pub fn in_parallel<T: Send>(
    count: usize,
    cancel: &CancelToken,
    job: impl Fn(usize) -> Result<T, Stopped> + Sync,
) -> Result<Vec<T>, Stopped> {
    let done = AtomicUsize::new(0);
    let run_and_report = |number| {
        cancel.check()?;
        let outcome = job(number);
        cancel.report(done.fetch_add(1, Relaxed) + 1, count);
        outcome
    };

    // Jobs differ widely in length, so each is handed out by itself.
    (0..count)
        .into_par_iter()
        .with_max_len(1)
        .map(run_and_report)
        .collect()
}
