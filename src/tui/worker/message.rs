//! What comes to the interface from outside, and what it asks of the terminal.

use std::path::PathBuf;

use super::facts::Fact;
use super::opening::Arrival;
use super::preview::{ExportPreview, Preview};
use crate::configurator::Rulebook;
use crate::configurator::audit::Finding;
use crate::document::{Answer, Command, Operation, Refusal, Snapshot};

/// Numbers the states that have been on screen, so that a late result for an old one is dropped.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Generation(u64);

impl Generation {
    pub fn advance(&mut self) {
        self.0 += 1;
    }
}

/// What an outcome is the outcome of.
pub enum Asked {
    Operation(Operation),
    /// A typed command that names something which the document lacks.
    Unresolved(Command),
}

impl Asked {
    pub fn operation(&self) -> Option<&Operation> {
        match self {
            Asked::Operation(operation) => Some(operation),
            Asked::Unresolved(_) => None,
        }
    }
}

pub enum Message {
    Input(crossterm::event::Event),
    /// The model is read, and its level is being established.
    Loaded(Box<Snapshot>),
    /// The opening has started again, at the level that the user chose meanwhile.
    Turned(Box<Snapshot>),
    Opened {
        outcome: Result<Arrival, Refusal>,
        /// The document that is open afterwards, whichever that is.
        snapshot: Option<Box<Snapshot>>,
    },
    Answered {
        asked: Asked,
        outcome: Box<Result<Answer, Refusal>>,
        /// The document, if it has changed.
        snapshot: Option<Box<Snapshot>>,
    },
    /// A request was not run, because its premise no longer held.
    Dropped,
    Journalled(Result<(), Refusal>),
    Previewed {
        generation: Generation,
        preview: Preview,
    },
    Learnt {
        generation: Generation,
        fact: Fact,
    },
    ExportPreviewed {
        generation: Generation,
        preview: ExportPreview,
    },
    Audited {
        book: Rulebook,
        /// `None` once there are no more.
        finding: Option<Finding>,
    },
    /// A file of the model may be other than it was read.
    FilesChanged,
    Signal(Effect),
    Crashed,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    /// The user has quit, so the work is not offered back unasked.
    Clean,
    Interrupted,
}

/// What only the owner of the terminal can do.
pub enum Effect {
    Copy(String),
    /// Lends the terminal to the user's editor. The line is counted from 1.
    Edit {
        file: PathBuf,
        line: usize,
    },
    Suspend,
    Quit(Ending),
    Fail(Refusal),
}
