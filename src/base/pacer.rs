//! Lets a tight loop heed an [`Effort`] without reading the clock on every turn.

use super::{Effort, Stopped};

/// Units of work between two looks at the effort. A unit is a few nanoseconds to a microsecond.
const INTERVAL: usize = 4096;

/// Once it has seen the effort stop, every later [`Pacer::tick`] fails at once.
#[derive(Clone, Debug)]
pub struct Pacer {
    effort: Effort,
    since_check: usize,
}

impl Pacer {
    pub fn new(effort: &Effort) -> Self {
        Pacer {
            effort: effort.clone(),
            since_check: 0,
        }
    }

    pub fn effort(&self) -> &Effort {
        &self.effort
    }

    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<(), Stopped> {
        self.since_check += work;
        if self.since_check >= INTERVAL {
            self.effort.check()?;
            self.since_check = 0;
        }
        Ok(())
    }
}
