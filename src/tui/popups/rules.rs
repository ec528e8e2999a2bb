//! The model's rules, to be switched off and on. It stays open, and follows the document.

use std::time::Duration;

use ratatui::layout::Rect;

use super::menu::{AfterChoice, Item, Menu};
use crate::document::{Operation, Snapshot, Switch};
use crate::model::RuleId;
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, Popup};
use crate::tui::store::Store;
use crate::tui::widgets::Painter;

pub struct RulesPopup {
    menu: Menu,
}

impl RulesPopup {
    pub fn new(snapshot: &Snapshot) -> RulesPopup {
        let menu = Menu::new("Rules").items(items(snapshot));
        RulesPopup {
            menu: menu.after_choice(AfterChoice::StayOpen),
        }
    }

    /// With the cursor on this rule.
    pub fn at(self, rule: RuleId) -> RulesPopup {
        RulesPopup {
            menu: self.menu.cursor_at(rule.index()),
        }
    }
}

fn items(snapshot: &Snapshot) -> Vec<Item> {
    let states = snapshot.rule_states();
    let mut items = Vec::new();
    for (id, rule) in snapshot.model().constraints.iter_enumerated() {
        let is_on = states[id];
        let mut detail = String::new();
        if rule.soft {
            detail += &format!("soft, priority {}  ", rule.priority);
        }
        if rule.text != rule.name {
            detail += &rule.text;
        }

        let check_box = if is_on { "[x]" } else { "[ ]" };
        let to = if is_on { Switch::Off } else { Switch::On };
        let switch = Operation::SwitchRule { rule: id, to };
        items.push(Item::run(format!("{check_box} {}", rule.name), switch).detail(detail));
    }
    items
}

impl Component for RulesPopup {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        if let Event::DocumentChanged = event
            && let Some(snapshot) = context.store.snapshot()
        {
            self.menu.replace_items(items(snapshot));
            return EventState::Consumed;
        }
        self.menu.handle(event, context)
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        self.menu.draw(painter, area, store);
    }

    fn key_hints(&self, store: &Store) -> Option<Vec<KeyHint>> {
        self.menu.key_hints(store)
    }

    fn tick(&mut self) {
        self.menu.tick();
    }

    fn next_tick(&self) -> Option<Duration> {
        self.menu.next_tick()
    }
}

impl Popup for RulesPopup {}
