//! What was skipped or guessed, on opening or by a command.

use ratatui::layout::Rect;

use super::menu::Menu;
use crate::base::text::{counted, printable};
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, Popup};
use crate::tui::keymap::{Action, Scope};
use crate::tui::notices::Notice;
use crate::tui::store::Store;
use crate::tui::widgets::Painter;

pub struct NoticeBox {
    menu: Menu,
}

impl NoticeBox {
    pub fn new(occasion: &str, notices: &[Notice]) -> NoticeBox {
        let mut text = String::new();
        for (number, notice) in (1..).zip(notices) {
            // The leading space makes the lines that wrap hang under the first.
            text += &format!(" {number:>2}. {}\n", printable(&notice.text));
        }

        let title = format!("{occasion}: {}", counted(notices.len(), "notice"));
        NoticeBox {
            menu: Menu::new(title).text(&text),
        }
    }
}

impl Component for NoticeBox {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        // It has no entries to filter or to choose by a digit, so those keys are the screen's.
        if let Event::Key(press) = event {
            let action = context.store.keymap().action(&[Scope::Menu], press.key);
            let is_digit = press.character().is_some_and(|own| own.is_ascii_digit());
            if action == Some(Action::Filter) || is_digit {
                return EventState::Ignored;
            }
        }
        self.menu.handle(event, context)
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        self.menu.draw(painter, area, store);
    }

    fn key_hints(&self, store: &Store) -> Option<Vec<KeyHint>> {
        self.menu.key_hints(store)
    }
}

impl Popup for NoticeBox {
    fn shows_notices(&self) -> bool {
        true
    }
}
