//! Plays one or two runs in step with each other, forward and back. A search that has found a
//! solution waits there for the other, so that the two can be compared at each.

use std::time::{Duration, Instant};

use super::run::Run;
use crate::classroom::{Algorithm, Grain, Moment, StepKind};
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
    /// That many steps are asked for and not yet begun. Those back are negative.
    Stepping(isize),
    Playing,
    ToRemoval,
    ToSolution,
    ToEnd,
}

pub struct Playback {
    runs: Vec<Run>,
    motion: Motion,
    /// The motion has taken a step, so it may end where the runs then stand.
    has_set_out: bool,
    /// A place in `STEPS_A_SECOND`.
    speed: usize,
    /// When the next step is to show, while playing.
    due: Instant,
}

/// The wanted grain, if the algorithm has it.
pub fn grain_for(algorithm: Algorithm, wanted: Option<Grain>) -> Grain {
    let wanted = wanted.filter(|grain| algorithm.grains().contains(grain));
    wanted.unwrap_or(algorithm.usual_grain())
}

fn is_resting(run: &Run) -> bool {
    run.has_ended() || run.is_at_solution()
}

impl Playback {
    pub fn new(runs: Vec<Run>) -> Playback {
        Playback {
            runs,
            motion: Motion::Paused,
            has_set_out: false,
            speed: FIRST_SPEED,
            due: Instant::now(),
        }
    }

    pub fn keep_speed_of(&mut self, earlier: &Playback) {
        self.speed = earlier.speed;
    }

    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    pub fn runs_mut(&mut self) -> &mut [Run] {
        &mut self.runs
    }

    pub fn motion(&self) -> Motion {
        self.motion
    }

    pub fn steps_a_second(&self) -> u64 {
        STEPS_A_SECOND[self.speed]
    }

    /// Whether there is something for `esc` to stop.
    pub fn is_moving(&self) -> bool {
        let is_replaying = |run: &Run| run.is_on_its_way() && run.shown().is_some();
        self.motion != Motion::Paused || self.runs.iter().any(is_replaying)
    }

    /// The sizes of step that any of the runs has, finest first.
    pub fn grains(&self) -> Vec<Grain> {
        let mut grains = Grain::ALL.to_vec();
        grains.retain(|grain| {
            self.runs
                .iter()
                .any(|run| run.algorithm().grains().contains(grain))
        });
        grains
    }

    pub fn set_grain(&mut self, grain: Grain) {
        for run in &mut self.runs {
            run.set_grain(grain_for(run.algorithm(), Some(grain)));
            run.forget_waits();
        }
    }

    /// Takes one run to its first step from that moment on. The other stays where it is.
    pub fn go_to(&mut self, place: usize, moment: Moment) {
        self.pause();
        for run in &mut self.runs {
            run.forget_waits();
        }
        self.runs[place].go_to(moment);
    }

    pub fn pause(&mut self) {
        self.motion = Motion::Paused;
        for run in &mut self.runs {
            run.halt();
        }
    }

    pub fn act(&mut self, action: Action) -> EventState {
        match (action, self.motion) {
            (Action::Forward, _) => self.step(1),
            (Action::Back, _) => self.step(-1),
            (Action::First, _) => self.rewind(),
            (Action::Last, _) => self.set_out(Motion::ToSolution),
            (Action::RunToEnd, _) => self.set_out(Motion::ToEnd),
            (Action::Seek, _) => self.set_out(Motion::ToRemoval),
            (Action::Run, Motion::Paused | Motion::Stepping(_)) => self.set_out(Motion::Playing),
            (Action::Run, _) => self.pause(),
            (Action::Cancel, _) if self.is_moving() => self.pause(),
            (Action::Faster, _) => self.speed = (self.speed + 1).min(STEPS_A_SECOND.len() - 1),
            (Action::Slower, _) => self.speed = self.speed.saturating_sub(1),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn set_out(&mut self, motion: Motion) {
        self.motion = motion;
        self.has_set_out = false;
        self.due = Instant::now();
    }

    /// Adds to the steps that are asked for already.
    fn step(&mut self, by: isize) {
        let asked = match self.motion {
            Motion::Stepping(steps) => steps,
            Motion::Paused => 0,
            _ => {
                self.pause();
                0
            }
        };
        self.set_out(match asked + by {
            0 => Motion::Paused,
            steps => Motion::Stepping(steps),
        });
    }

    fn rewind(&mut self) {
        self.motion = Motion::Paused;
        for run in &mut self.runs {
            run.forget_waits();
            run.go_to(Moment::default());
        }
    }

    /// Moves on as far as the motion asks and the runs allow.
    pub fn advance(&mut self) {
        let start = Instant::now();
        let deadline = start + SLICE;
        loop {
            let mut have_arrived = true;
            for run in &mut self.runs {
                have_arrived &= run.pursue(deadline);
            }
            if !have_arrived {
                return;
            }
            if self.has_set_out && self.is_at_goal() {
                self.motion = Motion::Paused;
            }

            match self.motion {
                Motion::Paused => return,
                Motion::Playing if self.due > start => return,
                _ if Instant::now() >= deadline => return,
                Motion::Stepping(steps) => {
                    self.step(-steps.signum());
                    if steps > 0 {
                        self.begin_step();
                    } else {
                        self.begin_step_back();
                    }
                }
                _ => {
                    self.begin_step();
                    self.has_set_out = true;

                    // Playing catches up on a few late frames, but not on a long wait.
                    let interval = Duration::from_micros(1_000_000 / self.steps_a_second());
                    self.due = self.due.max(start - 4 * SLICE) + interval;
                }
            }
        }
    }

    fn begin_step(&mut self) {
        if self.runs.iter().all(Run::has_ended) {
            return;
        }
        let are_all_resting = self.runs.iter().all(is_resting);
        for run in &mut self.runs {
            if run.has_ended() || run.is_at_solution() && !are_all_resting {
                run.wait();
            } else {
                run.go_forward();
            }
        }
    }

    fn begin_step_back(&mut self) {
        for run in &mut self.runs {
            run.go_back();
        }
    }

    fn is_at_goal(&self) -> bool {
        let runs = || self.runs.iter();
        let is_notable = |run: &Run| {
            !run.is_waiting()
                && run
                    .step()
                    .is_some_and(|step| !matches!(step.kind, StepKind::Plain | StepKind::Choice))
        };
        let steps_by_solutions = |run: &Run| run.demonstration().grain == Grain::Solution;

        match self.motion {
            _ if runs().all(Run::has_ended) => true,
            Motion::ToRemoval => runs().any(is_notable),
            Motion::Playing if runs().all(steps_by_solutions) => false,
            Motion::Playing | Motion::ToSolution => runs().all(is_resting),
            _ => false,
        }
    }

    /// How long the loop may sleep before there is more to show.
    pub fn next_tick(&self) -> Option<Duration> {
        match self.motion {
            _ if self.runs.iter().any(Run::is_on_its_way) => Some(SLICE / 4),
            Motion::Paused => None,
            Motion::Playing => {
                let until_due = self.due.saturating_duration_since(Instant::now());
                Some(until_due.max(2 * SLICE))
            }
            _ => Some(SLICE / 4),
        }
    }
}
