//! A menu that tells rules by their names, and at a key by their formulas too.

use ratatui::layout::Rect;

use super::menu::Menu;
use super::reason::Formulas;
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, Popup};
use crate::tui::keymap::Action;
use crate::tui::store::Store;
use crate::tui::widgets::{Painter, Target};

pub struct WithFormulas {
    shown: Menu,
    /// The same with formulas switched. `None` if it tells no rule.
    other: Option<Menu>,
}

impl WithFormulas {
    /// `rules` is how many it tells.
    pub fn new(rules: usize, make: impl Fn(Formulas) -> Menu) -> WithFormulas {
        WithFormulas {
            shown: make(Formulas::Hidden),
            other: (rules > 0).then(|| make(Formulas::Shown)),
        }
    }
}

impl Component for WithFormulas {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let action = match *event {
            Event::Key(press) => press.action,
            Event::Click(Target::Key(action)) => Some(action),
            _ => None,
        };
        match &mut self.other {
            Some(other) if action == Some(Action::Formulas) => {
                std::mem::swap(&mut self.shown, other);
                EventState::Consumed
            }
            _ => self.shown.handle(event, context),
        }
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        self.shown.draw(painter, area, store);
    }

    fn key_hints(&self, store: &Store) -> Option<Vec<KeyHint>> {
        let mut hints = self.shown.key_hints(store)?;
        if self.other.is_some() {
            let before_closing = hints.len().saturating_sub(1);
            hints.insert(before_closing, KeyHint::new(Action::Formulas, "formulas"));
        }
        Some(hints)
    }
}

impl Popup for WithFormulas {}
