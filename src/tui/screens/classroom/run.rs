//! One algorithm as it runs on its own thread, and the last steps that it has taken.

use std::collections::VecDeque;
use std::time::Duration;

use crate::base::CancelToken;
use crate::classroom::{Demonstration, Step, StepKind, Stream};

/// The steps that can be gone back over.
const HISTORY: usize = 2_000;

pub struct Run {
    pub title: String,
    stream: Stream,
    history: VecDeque<Step>,
    /// The steps that have left the front of the history.
    forgotten: usize,
}

pub struct NumberedStep<'a> {
    /// From 1.
    pub number: usize,
    pub step: &'a Step,
}

impl Run {
    pub fn start(demonstration: Demonstration) -> Run {
        Run {
            title: demonstration.title(),
            stream: demonstration.stream(&CancelToken::unlimited()),
            history: VecDeque::new(),
            forgotten: 0,
        }
    }

    /// The number of the earliest step that is still at hand.
    pub fn earliest(&self) -> usize {
        self.forgotten + 1
    }

    fn latest(&self) -> usize {
        self.forgotten + self.history.len()
    }

    fn has_ended(&self) -> bool {
        let last = self.history.back();
        last.is_some_and(|step| step.kind == StepKind::End)
    }

    /// Whether the step with this number is at hand, or the algorithm has ended before it.
    pub fn has_reached(&self, number: usize) -> bool {
        number <= self.latest() || self.has_ended()
    }

    /// Takes one more step, if it comes in time.
    pub fn fetch(&mut self, patience: Duration) {
        if let Ok(step) = self.stream.steps.recv_timeout(patience) {
            self.history.push_back(step);
        }
        if self.history.len() > HISTORY {
            self.history.pop_front();
            self.forgotten += 1;
        }
    }

    /// The step with this number, or the last one if the algorithm has not come so far.
    pub fn step(&self, number: usize) -> Option<NumberedStep<'_>> {
        let number = number.min(self.latest());
        let step = self.history.get(number.saturating_sub(self.earliest()))?;
        Some(NumberedStep { number, step })
    }
}
