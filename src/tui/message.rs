//! What comes to the interface from outside, and what it asks of the terminal.

use super::analysis::Fact;
use super::worker::{Arrival, Glance};
use crate::document::{Answer, Command, Refusal, Snapshot};
use crate::level::Domains;

pub enum Message {
    Input(crossterm::event::Event),
    /// The model is read, and its level is being established.
    Loaded(Box<Snapshot>),
    /// With the document that is open afterwards, whichever that is.
    Opened(Result<Arrival, Refusal>, Option<Box<Snapshot>>),
    /// With the document, if it has changed.
    Answered(Command, Result<Answer, Refusal>, Option<Box<Snapshot>>),
    /// A command was not run, because its premise no longer held.
    Dropped,
    Journalled(Result<(), String>),
    /// These two name the generation of the state that they are about.
    Glanced(u64, Glance, Option<Domains>),
    Learnt(u64, Fact),
    Signal(Effect),
    Crashed,
}

/// What only the owner of the terminal can do.
pub enum Effect {
    Copy(String),
    Suspend,
    /// After a clean end, the work is not offered back unasked.
    Quit {
        clean: bool,
    },
    Fail(Refusal),
}
