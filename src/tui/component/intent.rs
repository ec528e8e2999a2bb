//! What the user means by a key or a menu's entry. It is data, so that a menu can hold it until it is
//! chosen.

use std::path::PathBuf;
use std::sync::Arc;

use super::practice::Practice;
use super::watch::Watch;
use crate::document::journal::Recent;
use crate::document::search::Hit;
use crate::document::{Command, Filter, Operation, Refusal, Reliance};
use crate::format::kconfig::Commands;
use crate::model::{RuleId, ValueId, VarId};
use crate::puzzle::Cell;
use crate::tui::keymap::Action;
use crate::tui::play::PlayControl;
use crate::tui::worker::Opening;

/// A part of the model that its file states.
#[derive(Clone, Copy)]
pub enum Subject {
    Variable(VarId),
    Rule(RuleId),
    /// No part in particular.
    Model,
}

/// All the hits of a search, of which there is at least one.
pub struct Found {
    pub typed: String,
    pub hits: Vec<Hit>,
    /// The place of the one that the user has picked.
    pub chosen: usize,
}

/// A list of things to open, which the start screen leads to.
#[derive(Clone, Copy)]
pub enum Shelf {
    Products,
    Puzzles,
    Classroom,
    /// All of those, and all earlier work, ready to be searched.
    Everything,
}

/// What a file is wanted for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Open,
    /// It is to be the open model's starting configuration.
    StartFrom,
}

#[derive(Clone)]
pub enum Intent {
    /// The worker drops it if what it relies on has changed by its turn.
    Run {
        operation: Operation,
        reliance: Reliance,
    },
    /// Runs an operation that writes, with consent to replace the file.
    Overwrite(Operation),
    /// Asks for the name of the file that the operation writes, and suggests the one that it has.
    AskForFile(Operation),
    /// Says why there is no operation to run.
    Refuse(Refusal),
    /// A typed line says all that it means, as a script's does, so it relies on nothing.
    RunTyped(Command),
    /// Opens the `:` line with this typed already.
    EditLine(String),
    /// Does what the action's key would.
    Act(Action),
    Open(Opening),
    ShowShelf(Shelf),
    /// Looks for a file, from the working folder on.
    Browse(Purpose),
    /// Remembers whether a Kconfig tree may run its commands.
    Consent {
        tree: PathBuf,
        commands: Commands,
    },
    /// Stops offering this interrupted work.
    Dismiss(Recent),
    PointAt {
        var: VarId,
        value: Option<ValueId>,
    },
    /// Opens the search with this typed already.
    Find(String),
    /// Goes to a hit, and keeps the others for the keys that step through them.
    Visit(Arc<Found>),
    Filter(Filter),
    MoveToCell(Cell),
    /// Shows one algorithm in the classroom, or two side by side.
    Watch(Watch),
    Practice(Practice),
    /// Keeps a player's pencil marks at this level, or not at all.
    SetAutoMarks(Option<&'static str>),
    ControlPlay(PlayControl),
    /// It may show a puzzle's answer, so a player is asked first.
    ShowingAnswer(Box<Intent>),
    /// Opens the user's editor there.
    Edit(Subject),
    ShowFindings,
    HideFindings,
    Copy(String),
    /// Quits without asking.
    Quit,
    /// Quits once the requests so far have succeeded.
    QuitWhenDone,
    /// One after another.
    Several(Vec<Intent>),
}

impl Intent {
    /// Relies on what the operation usually does.
    pub fn run(operation: impl Into<Operation>) -> Intent {
        let operation = operation.into();
        Intent::Run {
            reliance: operation.reliance(),
            operation,
        }
    }

    /// The rule that it switches.
    pub fn switched_rule(&self) -> Option<RuleId> {
        match self {
            Intent::Run {
                operation: Operation::SwitchRule { rule, .. },
                ..
            } => Some(*rule),
            _ => None,
        }
    }

    pub fn showing_answer(self) -> Intent {
        Intent::ShowingAnswer(Box::new(self))
    }

    pub fn edit_line(text: impl Into<String>) -> Intent {
        Intent::EditLine(text.into())
    }
}
