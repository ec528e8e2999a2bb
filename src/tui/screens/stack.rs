//! The screens that are open, and which of them a document starts on.

use super::configure::{ConfigureScreen, KconfigScreen};
use super::playing::PlayingScreen;
use super::setting::SettingScreen;
use super::start::StartScreen;
use crate::document::Stage;
use crate::puzzle::Cell;
use crate::tui::component::{Context, Event, EventState, Screen};
use crate::tui::keymap::Scope;
use crate::tui::open_document::OpenDocument;
use crate::tui::store::Store;

/// From the bottom up. It is empty while the model that was named on the command line is read.
#[derive(Default)]
pub struct ScreenStack {
    screens: Vec<Box<dyn Screen>>,
    /// So many from the bottom hold a lesson's task, and the user cannot leave them.
    kept: usize,
}

impl ScreenStack {
    pub fn start(store: &Store) -> ScreenStack {
        ScreenStack {
            screens: vec![Box::new(StartScreen::new(store))],
            kept: 0,
        }
    }

    pub fn for_document(document: &OpenDocument) -> ScreenStack {
        let mut stack = ScreenStack::default();
        if let Some(evaluation) = document.evaluation() {
            stack.push(Box::new(KconfigScreen::new(document, evaluation)));
            return stack;
        }
        let Some(state) = document.puzzle_state() else {
            stack.push(Box::new(ConfigureScreen::new(document)));
            return stack;
        };

        stack.push(Box::new(SettingScreen::new(document)));
        if state.sitting.stage != Stage::Setting {
            stack.push(Box::new(PlayingScreen::new(Cell::new(0))));
        }
        stack
    }

    pub fn top(&self) -> Option<&dyn Screen> {
        self.screens.last().map(Box::as_ref)
    }

    pub fn top_mut(&mut self) -> Option<&mut Box<dyn Screen>> {
        self.screens.last_mut()
    }

    /// Whether any of them has these keys.
    pub fn has_scope(&self, scope: Scope, store: &Store) -> bool {
        let mut screens = self.screens.iter();
        screens.any(|screen| screen.scopes(store).contains(&scope))
    }

    pub fn push(&mut self, screen: Box<dyn Screen>) {
        self.screens.push(screen);
    }

    pub fn pop(&mut self) {
        self.screens.pop();
        self.kept = self.kept.min(self.screens.len());
    }

    pub fn keep_all(&mut self) {
        self.kept = self.screens.len();
    }

    pub fn is_top_kept(&self) -> bool {
        self.kept == self.screens.len()
    }

    /// Leaves only the screen at the bottom.
    pub fn unwind(&mut self) {
        self.screens.truncate(1);
        self.kept = 0;
    }

    /// Offers an event to each screen from the top down, until one uses it.
    pub fn offer(&mut self, event: &Event, context: &mut Context) -> EventState {
        for screen in self.screens.iter_mut().rev() {
            if screen.handle(event, context).is_consumed() {
                return EventState::Consumed;
            }
        }
        EventState::Ignored
    }

    pub fn broadcast(&mut self, event: &Event, context: &mut Context) {
        for screen in &mut self.screens {
            screen.handle(event, context);
        }
    }
}
