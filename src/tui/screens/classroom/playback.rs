//! Plays one or two runs in step with each other, forward and back.

use std::time::{Duration, Instant};

use super::run::{NumberedStep, Run};
use crate::classroom::StepKind;
use crate::tui::component::EventState;
use crate::tui::keymap::Action;

const STEPS_A_SECOND: [u64; 8] = [1, 2, 4, 8, 15, 30, 120, 1000];
/// The place among those at which playing starts.
const FIRST_SPEED: usize = 2;
/// The time that running ahead may take between two frames.
const SLICE: Duration = Duration::from_millis(8);

#[derive(Clone, Copy, PartialEq)]
pub enum Motion {
    Paused,
    /// That many steps are asked for and not yet shown.
    Stepping(usize),
    Playing,
    ToRemoval,
    ToEnd,
}

pub struct Playback {
    runs: Vec<Run>,
    /// The number of the step on show, and 0 before the first.
    shown: usize,
    motion: Motion,
    /// A place in `STEPS_A_SECOND`.
    speed: usize,
    /// When the next step is to show, while playing.
    due: Instant,
}

impl Playback {
    pub fn new(runs: Vec<Run>) -> Playback {
        Playback {
            runs,
            shown: 0,
            motion: Motion::Stepping(1),
            speed: FIRST_SPEED,
            due: Instant::now(),
        }
    }

    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    pub fn motion(&self) -> Motion {
        self.motion
    }

    pub fn steps_a_second(&self) -> u64 {
        STEPS_A_SECOND[self.speed]
    }

    /// The step of a run that is on show.
    pub fn current<'a>(&self, run: &'a Run) -> Option<NumberedStep<'a>> {
        run.step(self.shown.max(1))
    }

    pub fn act(&mut self, action: Action) -> EventState {
        match (action, self.motion) {
            (Action::Forward, Motion::Stepping(steps)) => self.motion = Motion::Stepping(steps + 1),
            (Action::Forward, _) => self.motion = Motion::Stepping(1),
            (Action::Back, _) => self.go_back_to(self.shown.saturating_sub(1)),
            (Action::First, _) => self.go_back_to(0),
            (Action::Last, _) => self.motion = Motion::ToEnd,
            (Action::Seek, _) => self.motion = Motion::ToRemoval,
            (Action::Run, Motion::Paused | Motion::Stepping(_)) => {
                self.motion = Motion::Playing;
                self.due = Instant::now();
            }
            (Action::Cancel, Motion::Paused) => return EventState::Ignored,
            (Action::Run | Action::Cancel, _) => self.motion = Motion::Paused,
            (Action::Faster, _) => self.speed = (self.speed + 1).min(STEPS_A_SECOND.len() - 1),
            (Action::Slower, _) => self.speed = self.speed.saturating_sub(1),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    /// Goes as far back as every run remembers.
    fn go_back_to(&mut self, number: usize) {
        let earliest = self.runs.iter().map(Run::earliest).max().unwrap_or(1);
        self.shown = number.max(earliest).min(self.shown);
        self.motion = Motion::Paused;
    }

    /// Moves on as far as the motion asks and the runs allow.
    pub fn advance(&mut self) {
        let start = Instant::now();
        while self.motion != Motion::Paused && start.elapsed() < SLICE {
            if self.motion == Motion::Playing && self.due > start {
                return;
            }

            let next = self.shown + 1;
            for run in &mut self.runs {
                if !run.has_reached(next) {
                    run.fetch(SLICE.saturating_sub(start.elapsed()));
                }
                if !run.has_reached(next) {
                    return;
                }
            }
            self.show_next();

            // Playing catches up on a few late frames, but not on a long wait.
            let interval = Duration::from_micros(1_000_000 / self.steps_a_second());
            self.due = self.due.max(start - 4 * SLICE) + interval;
        }
    }

    /// Every run has reached the next step, or has ended.
    fn show_next(&mut self) {
        let mut kinds = Vec::new();
        for run in &self.runs {
            if let Some(next) = run.step(self.shown + 1)
                && next.number > self.shown
            {
                kinds.push(next.step.kind);
            }
        }
        if !kinds.is_empty() {
            self.shown += 1;
        }

        let has_ended = kinds.iter().all(|&kind| kind == StepKind::End);
        let is_notable = kinds.iter().any(|&kind| kind != StepKind::Plain);
        self.motion = match self.motion {
            _ if has_ended => Motion::Paused,
            Motion::Stepping(steps @ 2..) => Motion::Stepping(steps - 1),
            Motion::Stepping(_) => Motion::Paused,
            Motion::ToRemoval if is_notable => Motion::Paused,
            motion => motion,
        };
    }

    /// How long the loop may sleep before there is more to show.
    pub fn next_tick(&self) -> Option<Duration> {
        match self.motion {
            Motion::Paused => None,
            Motion::Playing => {
                let until_due = self.due.saturating_duration_since(Instant::now());
                Some(until_due.max(2 * SLICE))
            }
            _ => Some(SLICE / 4),
        }
    }
}
