//! The pop-ups that are open. Only the top one is drawn and gets input, and the others wait their turn.

use crate::document::Stamp;
use crate::tui::component::{Context, Event, EventState, Popup};

pub struct OpenPopup {
    pub popup: Box<dyn Popup>,
    /// The state that it was made for, on which its requests rely.
    pub stamp: Option<Stamp>,
    /// It came with an answer and has not been drawn, so no key so far was meant for it.
    pub is_unseen: bool,
}

#[derive(Default)]
pub struct PopupStack {
    popups: Vec<OpenPopup>,
}

impl PopupStack {
    pub fn is_empty(&self) -> bool {
        self.popups.is_empty()
    }

    pub fn top(&self) -> Option<&dyn Popup> {
        Some(self.popups.last()?.popup.as_ref())
    }

    pub fn shows_notices(&self) -> bool {
        self.top().is_some_and(Popup::shows_notices)
    }

    pub fn top_stamp(&self) -> Option<Stamp> {
        self.popups.last()?.stamp
    }

    pub fn push(&mut self, popup: OpenPopup) {
        self.popups.push(popup);
    }

    pub fn pop(&mut self) {
        self.popups.pop();
    }

    pub fn clear(&mut self) {
        self.popups.clear();
    }

    pub fn keep_those_made_for(&mut self, stamp: Option<Stamp>) {
        self.popups.retain(|open| open.stamp == stamp);
    }

    pub fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let Some(top) = self.popups.last_mut() else {
            return EventState::Ignored;
        };
        context.is_typed_ahead = top.is_unseen;
        top.popup.handle(event, context)
    }

    /// One that follows a change of the document counts as made for the new state.
    pub fn broadcast(&mut self, event: &Event, context: &mut Context) {
        for open in &mut self.popups {
            let state = open.popup.handle(event, context);
            if matches!(event, Event::DocumentChanged) && state.is_consumed() {
                open.stamp = context.store.stamp();
            }
        }
    }

    pub fn tick(&mut self) {
        if let Some(top) = self.popups.last_mut() {
            top.popup.tick();
        }
    }

    pub fn note_drawn(&mut self) {
        if let Some(top) = self.popups.last_mut() {
            top.is_unseen = false;
        }
    }
}
