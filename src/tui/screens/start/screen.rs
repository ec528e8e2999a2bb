//! The start menu as a screen, which cannot be closed.

use ratatui::layout::Rect;

use super::menu::start_menu;
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, Screen};
use crate::tui::keymap::{Action, Scope};
use crate::tui::popups::Menu;
use crate::tui::store::Store;
use crate::tui::widgets::{Painter, Target};

pub struct StartScreen {
    menu: Menu,
}

impl StartScreen {
    pub fn new(store: &Store) -> StartScreen {
        StartScreen {
            menu: start_menu(store),
        }
    }
}

impl Component for StartScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match event {
            // What would close a pop-up puts the menu back as it was at first.
            Event::Action(Action::Cancel) | Event::Click(Target::OutsidePopup) => {
                self.menu = start_menu(context.store);
                EventState::Consumed
            }
            // A menu's footer only names its keys.
            Event::Click(Target::Key(_)) => EventState::Consumed,
            _ => self.menu.handle(event, context),
        }
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        self.menu.draw(painter, area, store);
    }

    fn key_hints(&self, store: &Store) -> Option<Vec<KeyHint>> {
        self.menu.key_hints(store)
    }
}

impl Screen for StartScreen {
    fn scopes(&self, _store: &Store) -> Vec<Scope> {
        vec![Scope::Menu]
    }
}
