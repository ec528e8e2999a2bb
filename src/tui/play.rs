//! What the interface knows of a puzzle in play: how far it has come, and the timer.

use std::time::Duration;

use crate::document::{PuzzleState, Sitting, Snapshot, Stage};
use crate::puzzle::{Clash, PerCell};

const SECOND: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    Open {
        empty_cells: usize,
    },
    /// The grid is full, and breaks a rule.
    Wrong,
    Solved,
}

/// What can be told from the clues and the player's digits alone.
pub struct Board {
    pub digits: PerCell<Option<i64>>,
    pub clashes: Vec<Clash>,
    /// The places of the variants that those break.
    pub broken_variants: Vec<usize>,
    pub progress: Progress,
}

impl Board {
    pub fn of(snapshot: &Snapshot, state: &PuzzleState) -> Board {
        let digits = state.visible_digits(&snapshot.decisions);
        let clashes = state.clashes(&snapshot.book, &snapshot.decisions);

        let mut broken_variants = Vec::new();
        if !clashes.is_empty() {
            let stated = state.puzzle.stated_rules();
            for clash in &clashes {
                let rule = snapshot.model().rule_id(&clash.rule);
                broken_variants.extend(rule.and_then(|own| stated.get(own.index())?.variant));
            }
        }

        let progress = match digits.iter().filter(|digit| digit.is_none()).count() {
            0 if clashes.is_empty() => Progress::Solved,
            0 => Progress::Wrong,
            empty_cells => Progress::Open { empty_cells },
        };
        Board {
            digits,
            clashes,
            broken_variants,
            progress,
        }
    }
}

/// What the user may do to the playing as a whole.
#[derive(Clone, Copy)]
pub enum PlayControl {
    Pause,
    Resume,
    ResetTimer,
    /// Going to setting is no longer asked about.
    AllowAnswer,
    ToggleClashes,
}

/// The stage and the timer. It reads no clock: whoever runs the loop tells it what time has passed.
#[derive(Default)]
pub struct Play {
    pub stage: Stage,
    pub elapsed: Duration,
    pub is_paused: bool,
}

impl Play {
    pub fn resuming(sitting: Sitting) -> Play {
        Play {
            stage: sitting.stage,
            elapsed: Duration::from_secs(sitting.seconds),
            is_paused: false,
        }
    }

    pub fn sitting(&self) -> Sitting {
        Sitting {
            stage: self.stage,
            seconds: self.elapsed.as_secs(),
        }
    }

    pub fn hides_answer(&self) -> bool {
        self.stage != Stage::Setting
    }

    pub fn until_next_second(&self) -> Duration {
        SECOND - Duration::from_nanos(self.elapsed.subsec_nanos().into())
    }

    /// `4:05`, or `1:04:05`.
    pub fn time(&self) -> String {
        let seconds = self.elapsed.as_secs();
        let (hours, minutes, seconds) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
        match hours {
            0 => format!("{minutes}:{seconds:02}"),
            _ => format!("{hours}:{minutes:02}:{seconds:02}"),
        }
    }
}
