//! Finds the step at any moment of a run. The latest steps are at hand, and for earlier ones the
//! algorithm runs again.

use std::collections::VecDeque;
use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use crate::base::CancelToken;
use crate::classroom::{Demonstration, Grain, Moment, Step, Stream, Tree};

/// The steps that are kept at hand.
const KEPT_STEPS: usize = 2_000;
/// A replay starts at least this many moments before the step that it is for.
const LEAST_RUN_UP: u64 = 1_000;

#[derive(Clone, Copy)]
pub enum Wanted {
    /// The first step at this moment or after it.
    From(Moment),
    /// The last step before this moment.
    Before(Moment),
}

pub enum Finding {
    Step(Arc<Step>),
    /// The run has no such step.
    Nothing,
    NotYet,
}

pub struct Replay {
    demonstration: Demonstration,
    stream: Stream,
    /// Every step from `start` on that the stream has sent.
    steps: VecDeque<Arc<Step>>,
    start: Moment,
    has_closed: bool,
}

impl Replay {
    pub fn new(demonstration: Demonstration) -> Replay {
        Replay {
            stream: demonstration.clone().stream(&CancelToken::unlimited()),
            steps: VecDeque::new(),
            start: demonstration.from,
            has_closed: false,
            demonstration,
        }
    }

    pub fn demonstration(&self) -> &Demonstration {
        &self.demonstration
    }

    /// It holds all that has grown up to any step that was found.
    pub fn tree(&self) -> &Arc<Mutex<Tree>> {
        &self.stream.tree
    }

    pub fn restart(&mut self, grain: Grain, from: Moment) {
        *self = Replay::new(Demonstration {
            grain,
            from,
            ..self.demonstration.clone()
        });
    }

    /// Asked again after `NotYet`, it goes on where it has stopped.
    pub fn find(&mut self, wanted: Wanted, deadline: Instant) -> Finding {
        let grain = self.demonstration.grain;
        let (Wanted::From(moment) | Wanted::Before(moment)) = wanted;
        if moment < self.start {
            self.restart(grain, Moment(moment.0.saturating_sub(LEAST_RUN_UP)));
        }

        loop {
            if !self.fetch_up_to(moment, deadline) {
                return Finding::NotYet;
            }
            let place = self.steps.partition_point(|step| step.moment < moment);
            let step = match wanted {
                Wanted::From(_) => self.steps.get(place),
                Wanted::Before(_) if place > 0 => self.steps.get(place - 1),
                Wanted::Before(_) if self.start == Moment::default() => None,
                Wanted::Before(_) => {
                    self.restart(grain, self.earlier_start(moment));
                    continue;
                }
            };
            return step.cloned().map_or(Finding::Nothing, Finding::Step);
        }
    }

    /// Far enough back for about as many steps as are at hand, and further each time that a replay
    /// has found none.
    fn earlier_start(&self, moment: Moment) -> Moment {
        let latest = self.steps.back().map_or(moment, |step| step.moment);
        let covered = latest.max(moment).0 - self.start.0;
        Moment(self.start.0.saturating_sub(LEAST_RUN_UP.max(2 * covered)))
    }

    /// Whether a step at that moment or after it has come in time, or none ever will.
    fn fetch_up_to(&mut self, moment: Moment, deadline: Instant) -> bool {
        while !self.has_closed && self.steps.back().is_none_or(|step| step.moment < moment) {
            let Some(patience) = deadline.checked_duration_since(Instant::now()) else {
                return false;
            };
            match self.stream.steps.recv_timeout(patience) {
                Ok(step) => self.steps.push_back(Arc::new(step)),
                Err(RecvTimeoutError::Timeout) => return false,
                Err(RecvTimeoutError::Disconnected) => self.has_closed = true,
            }

            if self.steps.len() > KEPT_STEPS
                && let Some(oldest) = self.steps.pop_front()
            {
                self.start = oldest.moment.next();
            }
        }
        true
    }
}
