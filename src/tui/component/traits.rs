//! The traits of components, and the context through which they act. They share a file because a
//! component may ask for another to be shown.

use std::time::Duration;

use ratatui::layout::Rect;

use super::event::{Event, EventState};
use super::intent::Intent;
use crate::document::{ExportFormat, Operation};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::{Painter, Phrase};
use crate::tui::worker::{PreviewTarget, Questions};

pub trait Component {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState;

    /// What depends on the size of `area`, such as a scroll offset, is kept in a `Cell`.
    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store);

    /// What the footer names. With `None`, a screen gets its part of the table of keys, and a pop-up
    /// the key that closes it.
    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        None
    }

    /// Moves on whatever runs by the clock. It is called before each frame.
    fn tick(&mut self) {}

    /// How long the loop may sleep before the next tick. With `None`, until something happens.
    fn next_tick(&self) -> Option<Duration> {
        None
    }
}

/// Fills the window. Screens are stacked, and only the top one is drawn and gets keys.
pub trait Screen: Component {
    /// The parts of the table of keys that apply, narrowest first.
    fn scopes(&self, store: &Store) -> Vec<Scope>;

    fn draw_title(&self, _painter: &mut Painter, _line: Rect, _store: &Store) {}

    /// What the user could do next. The status line says that rather than the idle status.
    fn next_step(&self, _store: &Store) -> Option<String> {
        None
    }

    /// What the status line says while there is no message.
    fn idle_status(&self, _document: &OpenDocument) -> Option<String> {
        None
    }

    /// The rows in which all of it would show. If the status line is idle, and all that it lacks for
    /// that, it gets that line.
    fn wanted_rows(&self) -> Option<usize> {
        None
    }

    /// What the worker is to preview. It is asked after each frame.
    fn preview_target(&self, _document: &OpenDocument) -> Option<PreviewTarget> {
        None
    }

    /// What the worker is to find out. It is asked after each frame.
    fn questions(&self, _document: &OpenDocument, _store: &Store) -> Questions {
        Questions::default()
    }
}

/// Lies over the screen, which gets no input meanwhile. The app closes it on `Action::Cancel` or a
/// click outside, unless it uses those itself.
pub trait Popup: Component {
    /// If so, they count as read once it is drawn, and a key of the screen closes it and acts.
    fn shows_notices(&self) -> bool {
        false
    }

    /// If so, enter opens or writes a file, which random keys must not do.
    #[cfg(test)]
    fn asks_for_file(&self) -> bool {
        false
    }

    /// The format whose text the worker is to write out for it. It is asked after each frame.
    fn previewed_export(&self) -> Option<&'static ExportFormat> {
        None
    }
}

/// A key, and its word in the footer.
pub struct KeyHint {
    pub action: Action,
    pub label: String,
}

impl KeyHint {
    pub fn new(action: Action, label: impl Into<String>) -> KeyHint {
        KeyHint {
            action,
            label: label.into(),
        }
    }
}

/// Something that a component has asked for. [`Context`] says what each means.
pub enum Output {
    Intent(Intent),
    Status(Phrase),
    ShowPopup(Box<dyn Popup>),
    PushPopup(Box<dyn Popup>),
    ClosePopup,
    CloseAllPopups,
    PushScreen(Box<dyn Screen>),
    PopScreen,
    LeaveScreen,
}

/// What a component may read and ask for while it handles an event. The app carries out what was
/// asked, in order, once the component has returned.
pub struct Context<'a> {
    pub store: &'a Store,
    /// The event was on its way before the pop-up that gets it had been drawn, so it chooses nothing.
    pub is_typed_ahead: bool,
    outputs: Vec<Output>,
}

impl<'a> Context<'a> {
    pub fn new(store: &'a Store) -> Context<'a> {
        Context {
            store,
            is_typed_ahead: false,
            outputs: Vec::new(),
        }
    }

    pub fn into_outputs(self) -> Vec<Output> {
        self.outputs
    }

    pub fn document(&self) -> Option<&'a OpenDocument> {
        self.store.document.as_ref()
    }

    pub fn emit(&mut self, intent: Intent) {
        self.outputs.push(Output::Intent(intent));
    }

    /// Sends a request to the worker.
    pub fn run(&mut self, operation: impl Into<Operation>) {
        self.emit(Intent::run(operation));
    }

    /// Puts a message in the status line, until the next key.
    pub fn say(&mut self, text: impl Into<String>) {
        let status = Phrase::new(Role::Plain, text);
        self.outputs.push(Output::Status(status));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        let status = Phrase::new(Role::Warning, text);
        self.outputs.push(Output::Status(status));
    }

    pub fn tell(&mut self, status: Phrase) {
        self.outputs.push(Output::Status(status));
    }

    pub fn clear_status(&mut self) {
        self.say("");
    }

    /// Shows a pop-up in place of any others.
    pub fn show_popup(&mut self, popup: impl Popup + 'static) {
        self.outputs.push(Output::ShowPopup(Box::new(popup)));
    }

    /// Shows a pop-up, after which the one that is showing comes back.
    pub fn push_popup(&mut self, popup: impl Popup + 'static) {
        self.outputs.push(Output::PushPopup(Box::new(popup)));
    }

    /// Closes the pop-up that is showing.
    pub fn close_popup(&mut self) {
        self.outputs.push(Output::ClosePopup);
    }

    /// Closes every pop-up, if there is a document to go back to.
    pub fn close_all_popups(&mut self) {
        self.outputs.push(Output::CloseAllPopups);
    }

    pub fn push_screen(&mut self, screen: impl Screen + 'static) {
        self.outputs.push(Output::PushScreen(Box::new(screen)));
    }

    /// Goes back to the screen below the top one.
    pub fn pop_screen(&mut self) {
        self.outputs.push(Output::PopScreen);
    }

    /// As `pop_screen`, at the user's wish. A lesson's task stays, and the ways out of the lesson
    /// are offered.
    pub fn leave_screen(&mut self) {
        self.outputs.push(Output::LeaveScreen);
    }
}
