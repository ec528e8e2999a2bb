//! Turns the pages of the help.

use ratatui::layout::Rect;

use super::pages::Pages;
use crate::tui::component::{
    Component, Context, Event, EventState, Intent, KeyHint, KeyPress, Popup,
};
use crate::tui::keymap::{Action, Scope};
use crate::tui::popups::Menu;
use crate::tui::store::Store;
use crate::tui::widgets::{Painter, Target};

#[derive(Clone, Copy, PartialEq)]
enum Page {
    FirstKeys,
    Signs,
    Everything,
}

pub struct HelpPopup {
    scopes: Vec<Scope>,
    page: Page,
    menu: Menu,
    has_signs: bool,
}

impl HelpPopup {
    /// `scopes` are those of the screen that is asked about.
    pub fn new(store: &Store, scopes: &[Scope]) -> HelpPopup {
        let pages = Pages { store, scopes };
        HelpPopup {
            scopes: scopes.into(),
            page: Page::FirstKeys,
            menu: pages.first_keys(),
            has_signs: pages.signs().is_some(),
        }
    }

    fn turn(&mut self, action: Action, store: &Store) -> EventState {
        let scopes = &self.scopes;
        let pages = Pages { store, scopes };
        (self.page, self.menu) = match (action, self.page, pages.signs()) {
            (_, Page::Everything, _) => return EventState::Ignored,
            (Action::Filter | Action::Help, ..) => (Page::Everything, pages.everything()),
            (Action::Right, Page::FirstKeys, Some(signs)) => (Page::Signs, signs),
            (Action::Left | Action::Right, Page::Signs, _) => (Page::FirstKeys, pages.first_keys()),
            _ => return EventState::Ignored,
        };
        EventState::Consumed
    }

    /// Whoever presses the key that they have just read about means it for the screen.
    fn pass_on(press: &KeyPress, context: &mut Context) -> EventState {
        match press.action {
            None | Some(Action::Cancel) => return EventState::Ignored,
            Some(Action::Quit) => context.close_popup(),
            Some(action) => {
                context.close_popup();
                context.emit(Intent::Act(action));
            }
        }
        EventState::Consumed
    }
}

impl Component for HelpPopup {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let store = context.store;
        let action = match *event {
            Event::Key(press) => store
                .keymap()
                .action(&[Scope::Menu, Scope::Everywhere], press.key),
            Event::Click(Target::Key(action)) => Some(action),
            _ => None,
        };
        if action.is_some_and(|action| self.turn(action, store).is_consumed()) {
            return EventState::Consumed;
        }

        match (self.menu.handle(event, context), event) {
            (EventState::Ignored, Event::Key(press)) => HelpPopup::pass_on(press, context),
            (state, _) => state,
        }
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        self.menu.draw(painter, area, store);
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        let search = KeyHint::new(Action::Filter, "search all keys");
        let mut hints = match self.page {
            Page::FirstKeys if self.has_signs => {
                vec![search, KeyHint::new(Action::Right, "to the signs")]
            }
            Page::FirstKeys => vec![search],
            Page::Signs => vec![search, KeyHint::new(Action::Left, "to the keys")],
            Page::Everything => vec![KeyHint::new(Action::Choose, "do it")],
        };
        hints.push(KeyHint::new(Action::Cancel, "close"));
        Some(hints)
    }
}

impl Popup for HelpPopup {}
