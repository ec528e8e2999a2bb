//! Plays one or two streams of steps, forward and back.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::keymap::Action;
use super::rows::{Row, rows};
use crate::base::CancelToken;
use crate::classroom::{Ordering, Step, StepKind, Stream};
use crate::document::{Refusal, Snapshot};
use crate::model::{Constraint, Model};
use crate::puzzle::Puzzle;

/// The steps that can be gone back over.
const HISTORY: usize = 2_000;
const STEPS_A_SECOND: [u64; 8] = [1, 2, 4, 8, 15, 30, 120, 1000];
/// The time that running ahead may take between two frames.
const SLICE: Duration = Duration::from_millis(8);

#[derive(Clone, Copy, PartialEq)]
pub enum Picture {
    List,
    Grid,
    Graph,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Motion {
    Paused,
    /// That many steps are asked for and not yet shown.
    Stepping(usize),
    Playing,
    ToRemoval,
    ToEnd,
}

pub struct Player {
    pub title: String,
    stream: Stream,
    history: VecDeque<Step>,
    /// The steps that have left the front of the history.
    forgotten: usize,
    pub scroll: usize,
}

impl Player {
    fn has_ended(&self) -> bool {
        self.history
            .back()
            .is_some_and(|step| step.kind == StepKind::End)
    }

    fn known(&self) -> usize {
        self.forgotten + self.history.len()
    }

    /// Whether the step at `position` is at hand, or the stream has ended before it.
    fn reach(&mut self, position: usize, patience: Duration) -> bool {
        if position >= self.known() && !self.has_ended() {
            self.history
                .extend(self.stream.steps.recv_timeout(patience));
            self.forgotten += self
                .history
                .drain(..self.history.len().saturating_sub(HISTORY))
                .count();
        }
        position < self.known() || self.has_ended()
    }

    /// The step at `position` with its number, or the last one if the stream ended sooner.
    pub fn step(&self, position: usize) -> Option<(usize, &Step)> {
        let position = position.min(self.known().checked_sub(1)?);
        Some((
            position + 1,
            self.history.get(position.saturating_sub(self.forgotten))?,
        ))
    }
}

pub struct Class {
    pub model: Arc<Model>,
    pub rules: Arc<[Arc<Constraint>]>,
    pub puzzle: Option<Puzzle>,
    pub rows: Vec<Row>,
    pub words: Vec<String>,
    pub ordering: Ordering,
    pub players: Vec<Player>,
    /// How many steps have been shown.
    pub shown: usize,
    pub motion: Motion,
    pub picture: Picture,
    speed: usize,
    due: Instant,
}

impl Class {
    pub fn new(
        snapshot: &Snapshot,
        words: Vec<String>,
        ordering: Ordering,
    ) -> Result<Class, Refusal> {
        let player = |word: &String| {
            let given = snapshot.demonstration(word, ordering)?;
            Ok(Player {
                title: given.title(),
                stream: given.stream(&CancelToken::unlimited()),
                history: VecDeque::new(),
                forgotten: 0,
                scroll: 0,
            })
        };
        let model = snapshot.model().clone();
        let players = words.iter().map(player).collect::<Result<_, Refusal>>()?;
        let picture = if model.grid.is_some() {
            Picture::Grid
        } else {
            Picture::List
        };
        let rows = rows(&model, &Default::default(), |_| true);
        let rules = snapshot.book.rules.clone();
        let puzzle = snapshot
            .puzzle_state
            .as_ref()
            .map(|studio| studio.puzzle.clone());
        Ok(Class {
            model,
            rules,
            puzzle,
            rows,
            words,
            ordering,
            players,
            shown: 0,
            motion: Motion::Stepping(1),
            picture,
            speed: 2,
            due: Instant::now(),
        })
    }

    pub fn steps_a_second(&self) -> u64 {
        STEPS_A_SECOND[self.speed]
    }

    pub fn act(&mut self, action: Action) {
        let earliest = self
            .players
            .iter()
            .map(|player| player.forgotten + 1)
            .max()
            .unwrap_or(1);
        match (action, self.motion) {
            (Action::Forward, Motion::Stepping(steps)) => self.motion = Motion::Stepping(steps + 1),
            (Action::Forward, _) => self.motion = Motion::Stepping(1),
            (Action::Back, _) => {
                (self.motion, self.shown) = (
                    Motion::Paused,
                    self.shown.saturating_sub(1).max(earliest.min(self.shown)),
                )
            }
            (Action::First, _) => {
                (self.motion, self.shown) = (Motion::Paused, earliest.min(self.shown))
            }
            (Action::Last, _) => self.motion = Motion::ToEnd,
            (Action::Seek, _) => self.motion = Motion::ToRemoval,
            (Action::Run, Motion::Paused | Motion::Stepping(_)) => {
                self.motion = Motion::Playing;
                self.due = Instant::now();
            }
            (Action::Run, _) => self.motion = Motion::Paused,
            (Action::Faster, _) => self.speed = (self.speed + 1).min(STEPS_A_SECOND.len() - 1),
            (Action::Slower, _) => self.speed = self.speed.saturating_sub(1),
            (Action::Picture, _) => {
                self.picture = match self.picture {
                    Picture::List => Picture::Graph,
                    Picture::Graph if self.model.grid.is_some() => Picture::Grid,
                    _ => Picture::List,
                }
            }
            _ => {}
        }
    }

    /// Moves on as far as the motion asks and the streams allow.
    pub fn advance(&mut self) {
        let start = Instant::now();
        while self.motion != Motion::Paused
            && start.elapsed() < SLICE
            && (self.motion != Motion::Playing || self.due <= start)
        {
            let position = self.shown;
            if !self
                .players
                .iter_mut()
                .all(|player| player.reach(position, SLICE.saturating_sub(start.elapsed())))
            {
                return;
            }
            let fresh: Vec<_> = self
                .players
                .iter()
                .filter_map(|player| player.step(position))
                .filter(|&(number, _)| number > position)
                .collect();
            self.motion = match self.motion {
                _ if fresh.iter().all(|&(_, step)| step.kind == StepKind::End) => Motion::Paused,
                Motion::Stepping(steps @ 2..) => Motion::Stepping(steps - 1),
                Motion::Stepping(_) => Motion::Paused,
                Motion::ToRemoval
                    if fresh.iter().any(|&(_, step)| step.kind != StepKind::Plain) =>
                {
                    Motion::Paused
                }
                motion => motion,
            };
            self.shown += usize::from(!fresh.is_empty());
            self.due = self.due.max(start - 4 * SLICE)
                + Duration::from_micros(1_000_000 / self.steps_a_second());
        }
    }

    /// How long the loop may sleep before there is more to show.
    pub fn wait(&self) -> Option<Duration> {
        match self.motion {
            Motion::Paused => None,
            Motion::Playing => Some(
                self.due
                    .saturating_duration_since(Instant::now())
                    .max(2 * SLICE),
            ),
            _ => Some(SLICE / 4),
        }
    }
}
