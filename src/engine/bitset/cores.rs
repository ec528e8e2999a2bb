//! Runs two pieces of work side by side.
//!
//! Each piece has state of its own and ends by counted work, and the caller merges the results in a
//! fixed order. So the outcome is the same on one core as on many, however they are timed.

use std::sync::OnceLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::base::limits::STACK_BYTES;

/// Threads: a step, a count and an analysis may each want a helper at once.
const MOST_HELPERS: usize = 3;

/// `None` if there is one core, or no thread can be had.
fn helpers() -> Option<&'static ThreadPool> {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    let start = || {
        let spare_cores = std::thread::available_parallelism().ok()?.get() - 1;
        if spare_cores == 0 {
            return None;
        }
        let builder = ThreadPoolBuilder::new().stack_size(STACK_BYTES);
        builder
            .num_threads(spare_cores.min(MOST_HELPERS))
            .build()
            .ok()
    };
    POOL.get_or_init(start).as_ref()
}

/// Gives `work` each of the two items with its place, and returns the results in that order.
pub fn on_both_cores<T: Send, R: Send + Default>(
    [first, second]: &mut [T; 2],
    work: impl Fn(usize, &mut T) -> R + Sync,
) -> [R; 2] {
    // Within a parallel job, every core is busy already.
    let is_in_job = rayon::current_thread_index().is_some();
    let Some(pool) = (!is_in_job).then(helpers).flatten() else {
        return [work(0, first), work(1, second)];
    };

    let mut of_second = R::default();
    let of_first = pool.in_place_scope(|scope| {
        scope.spawn(|_| of_second = work(1, second));
        work(0, first)
    });
    [of_first, of_second]
}
