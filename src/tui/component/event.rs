//! What a component is told.

use std::sync::Arc;

use crossterm::event::{KeyEvent, KeyModifiers};

use super::intent::Found;
use super::watch::Watch;
use crate::classroom::Moment;
use crate::document::{Answer, Filter, Operation, Refusal};
use crate::model::{Model, ValueId, VarId};
use crate::puzzle::Cell;
use crate::tui::keymap::Action;
use crate::tui::widgets::Target;

#[derive(Clone, Copy)]
pub struct KeyPress {
    pub key: KeyEvent,
    /// What the key stands for on the screen that is showing.
    pub action: Option<Action>,
}

impl KeyPress {
    /// The character that it types, if any.
    pub fn character(&self) -> Option<char> {
        let is_plain = (self.key.modifiers - KeyModifiers::SHIFT).is_empty();
        self.key.code.as_char().filter(|_| is_plain)
    }
}

pub enum Event<'a> {
    /// Only what takes text or digits needs this. A key that nothing uses comes again as its action.
    Key(KeyPress),
    /// A named command of the table of keys: from its key, from the footer or from the help.
    Action(Action),
    Click(Target),
    /// A click with shift, ctrl or alt. One that nothing uses comes again as a plain click.
    AddingClick(Target),
    /// The mouse has come here with its button down.
    Drag(Target),
    /// The mouse's button is up again.
    Release,
    /// The wheel has turned, as `Action::Up` or `Action::Down`.
    Wheel {
        action: Action,
        over: Option<Target>,
    },
    /// As it came. A paste that nothing takes so comes again as `Paste`.
    PasteLines(&'a str),
    /// As one line of printable text.
    Paste(&'a str),

    /// These three are for the top screen, if it lists the variables.
    Find(&'a str),
    Visit(&'a Arc<Found>),
    Filter(Filter),

    /// Offered to each screen from the top down. An answer that none uses is shown in the usual way.
    Answered {
        operation: &'a Operation,
        answer: &'a Answer,
    },
    /// For the top screen. A refusal that it does not use is shown in the usual way.
    Refused {
        operation: &'a Operation,
        refusal: &'a Refusal,
    },
    /// Offered to each screen from the top down.
    Watch(&'a Watch),
    /// For the top screen: the classroom is to show the step at this moment of its first run.
    GoTo(Moment),

    // These go to every screen and pop-up, whoever uses them.
    /// The model's file was read again, so any id of the `old` model may mean something else.
    /// `DocumentChanged` follows.
    ModelReplaced {
        old: &'a Model,
    },
    /// The store holds a new snapshot of the same document.
    DocumentChanged,
    /// A command for the document has been typed on the `:` line.
    CommandTyped,
    /// The cursor is to go to this variable, and perhaps to one of its values.
    PointAt {
        var: VarId,
        value: Option<ValueId>,
    },
    /// The grid's cursor is to go to this cell.
    MoveToCell(Cell),
}

/// Whether a component has used an event. One that it ignores goes on to the next.
#[derive(Clone, Copy, PartialEq)]
pub enum EventState {
    Consumed,
    Ignored,
}

impl EventState {
    pub fn is_consumed(self) -> bool {
        self == EventState::Consumed
    }
}
