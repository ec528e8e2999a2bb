//! Lets a tight loop heed a [`CancelToken`] without reading the clock on every turn.

use super::{CancelToken, Stopped};

/// Units of work between two looks at the cancel token. A unit is a few nanoseconds to a microsecond.
const INTERVAL: usize = 4096;

/// Once it has seen the token cancelled, every later [`Pacer::tick`] fails at once.
#[derive(Clone, Debug)]
pub struct Pacer {
    cancel: CancelToken,
    since_check: usize,
}

impl Pacer {
    pub fn new(cancel: &CancelToken) -> Self {
        Pacer {
            cancel: cancel.clone(),
            since_check: 0,
        }
    }

    pub fn cancel(&self) -> &CancelToken {
        &self.cancel
    }

    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<(), Stopped> {
        self.since_check += work;
        if self.since_check >= INTERVAL {
            self.cancel.check()?;
            self.since_check = 0;
        }
        Ok(())
    }
}
