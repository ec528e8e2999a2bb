//! How a menu is built, and what keys and clicks do to it.

use std::cell::Cell;
use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::entries::{Entries, Item, Listing, MOST_NUMBERED};
use super::view::{MenuView, TextKind, TextScroll};
use crate::model::RuleId;
use crate::tui::component::{
    Component, Context, Event, EventState, Intent, KeyHint, KeyPress, Popup, Subject,
};
use crate::tui::keymap::{Action, Scope};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, WHEEL_ROWS};
use crate::tui::widgets::{Painter, Phrase, Target};

/// The columns that one key scrolls a table.
const SIDEWAYS_STEP: isize = 8;
/// With more lines of text than this, paging is for the text and not for the entries.
const FEW_LINES: usize = 3;

#[derive(Clone, Copy)]
pub enum AfterChoice {
    CloseAll,
    /// Any pop-up below it comes back.
    CloseThis,
    StayOpen,
}

/// A key of the screen below that does something of its own here.
struct Shortcut {
    action: Action,
    label: &'static str,
    intent: Intent,
}

pub struct Menu {
    title: String,
    text: Vec<Phrase>,
    /// What stands over the entries, unless it is empty.
    heading: String,
    text_kind: TextKind,
    entries: Entries,
    shortcuts: Vec<Shortcut>,
    after_choice: AfterChoice,
    is_closed_by_quit: bool,
    scroll: Cell<TextScroll>,
}

impl Menu {
    pub fn new(title: impl Into<String>) -> Menu {
        Menu {
            title: title.into(),
            text: Vec::new(),
            heading: String::new(),
            text_kind: TextKind::Prose,
            entries: Entries::default(),
            shortcuts: Vec::new(),
            after_choice: AfterChoice::CloseAll,
            is_closed_by_quit: false,
            scroll: Cell::default(),
        }
    }

    /// Adds text, which is wrapped.
    pub fn text(self, text: &str) -> Menu {
        let lines = text.lines().map(|line| Phrase::new(Role::Plain, line));
        self.phrases(lines.collect())
    }

    /// Adds paragraphs, each in a style of its own.
    pub fn phrases(mut self, paragraphs: Vec<Phrase>) -> Menu {
        self.text = paragraphs;
        self
    }

    /// Adds text that is not wrapped, and scrolls sideways.
    pub fn table(mut self, text: &str) -> Menu {
        self.text_kind = TextKind::Table;
        self.text(text)
    }

    pub fn items(mut self, items: impl IntoIterator<Item = Item>) -> Menu {
        self.entries = Entries::new(items.into_iter().collect());
        self
    }

    /// Adds entries that are terms, such as keys, with their meanings as details.
    pub fn glossary(self, items: Vec<Item>) -> Menu {
        let mut menu = self.items(items);
        menu.entries.listing = Listing::Glossary;
        menu
    }

    /// It opens ready for a filter to be typed.
    pub fn searching(mut self) -> Menu {
        self.entries.set_filter(Some(String::new()));
        self
    }

    /// Adds entries under a heading that stays in view, and that leaves them their digits.
    pub fn items_under(mut self, heading: String, items: Vec<Item>) -> Menu {
        self.heading = heading;
        self.items(items)
    }

    /// `label` is the key's word in the footer.
    pub fn shortcut(mut self, action: Action, label: &'static str, intent: Intent) -> Menu {
        self.shortcuts.push(Shortcut {
            action,
            label,
            intent,
        });
        self
    }

    pub fn after_choice(mut self, after_choice: AfterChoice) -> Menu {
        self.after_choice = after_choice;
        self
    }

    /// The key that quits closes it, and leaves the program running.
    pub fn closed_by_quit(mut self) -> Menu {
        self.is_closed_by_quit = true;
        self
    }

    pub fn cursor_at(mut self, place: usize) -> Menu {
        self.entries.move_to(place);
        self
    }

    /// Keeps the filter and the place of the cursor.
    pub fn replace_items(&mut self, items: Vec<Item>) {
        let mut entries = Entries::new(items);
        entries.set_filter(self.entries.filter().map(String::from));
        entries.move_to(self.entries.cursor());
        self.entries = entries;
    }

    fn key(&mut self, press: &KeyPress, context: &mut Context) -> EventState {
        if self.edit_filter(press).is_consumed() {
            return EventState::Consumed;
        }

        let is_pressed = |shortcut: &&Shortcut| press.action == Some(shortcut.action);
        if let Some(shortcut) = self.shortcuts.iter().find(is_pressed) {
            self.take(shortcut.intent.clone(), context);
            return EventState::Consumed;
        }
        if press.action == Some(Action::Edit) && self.pointed_rule().is_some() {
            return self.edit_rule(context);
        }
        if press.action.is_some_and(Action::is_for_lesson) {
            return EventState::Ignored;
        }

        if let Some(digit) = press.character().and_then(|typed| typed.to_digit(10))
            && self.entries.is_numbered()
        {
            // The tenth entry has the digit 0.
            self.choose((digit as usize + 9) % 10, context);
            return EventState::Consumed;
        }

        let scopes = [Scope::Menu, Scope::Rules, Scope::Everywhere];
        match context.store.keymap().action(&scopes, press.key) {
            Some(action) => self.act(action, context),
            None => EventState::Ignored,
        }
    }

    /// The rule that the entry under the cursor switches.
    fn pointed_rule(&self) -> Option<RuleId> {
        let item = self.entries.get(self.entries.cursor())?;
        item.intent.as_ref()?.switched_rule()
    }

    fn edit_rule(&self, context: &mut Context) -> EventState {
        let Some(rule) = self.pointed_rule() else {
            return EventState::Ignored;
        };
        context.emit(Intent::Edit(Subject::Rule(rule)));
        EventState::Consumed
    }

    fn edit_filter(&mut self, press: &KeyPress) -> EventState {
        let Some(mut filter) = self.entries.filter().map(String::from) else {
            return EventState::Ignored;
        };

        if let Some(typed) = press.character() {
            filter.push(typed);
            self.entries.set_filter(Some(filter));
        } else if press.key.code != KeyCode::Backspace {
            return EventState::Ignored;
        } else if filter.pop().is_some() {
            self.entries.set_filter(Some(filter));
        } else {
            self.entries.set_filter(None);
        }
        EventState::Consumed
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        match action {
            Action::Choose if context.is_typed_ahead => {}
            Action::Choose if self.entries.all().is_empty() => context.close_popup(),
            Action::Choose => {
                while self.entries.is_matching() {
                    self.entries.match_more();
                }
                self.choose(self.entries.cursor(), context);
            }
            Action::Quit if self.is_closed_by_quit => context.close_popup(),
            Action::EditRule => return self.edit_rule(context),
            Action::Filter => self.entries.set_filter(Some(String::new())),
            _ => match Movement::of(action, context.store.last_frame.page_rows()) {
                Some(movement) => self.travel(movement),
                None => return EventState::Ignored,
            },
        }
        EventState::Consumed
    }

    fn choose(&mut self, place: usize, context: &mut Context) {
        if let Some(intent) = self.entries.get(place).and_then(|item| item.intent.clone()) {
            self.entries.move_to(place);
            self.take(intent, context);
        }
    }

    fn take(&self, intent: Intent, context: &mut Context) {
        if context.is_typed_ahead {
            return;
        }
        context.clear_status();
        match self.after_choice {
            AfterChoice::CloseAll => context.close_all_popups(),
            AfterChoice::CloseThis => context.close_popup(),
            AfterChoice::StayOpen => {}
        }
        context.emit(intent);
    }

    /// Arrows move among the entries. Pages move the text by half, if there is much of it.
    fn travel(&mut self, Movement { down, right }: Movement) {
        let is_paging = down.unsigned_abs() > 1;
        let scroll = self.scroll.get_mut();
        scroll.right = scroll.right.saturating_add_signed(SIDEWAYS_STEP * right);

        if self.entries.all().len() <= 1 || is_paging && self.text.len() > FEW_LINES {
            let lines = if is_paging { down / 2 } else { down };
            scroll.down = scroll.down.saturating_add_signed(lines);
        } else {
            self.entries.step(down);
        }
    }

    fn turn_wheel(&mut self, action: Action, over: Option<Target>) {
        let Some(movement) = Movement::of(action, 1) else {
            return;
        };
        let is_for_entries = matches!(over, Some(Target::Item(_))) || self.text.len() < FEW_LINES;
        for _ in 0..WHEEL_ROWS {
            if is_for_entries {
                self.travel(movement);
            } else {
                let scroll = self.scroll.get_mut();
                scroll.down = scroll.down.saturating_add_signed(movement.down);
            }
        }
    }
}

impl Component for Menu {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Key(press) => return self.key(&press, context),
            Event::Click(Target::Item(place)) => self.choose(place, context),
            Event::Wheel { action, over } => self.turn_wheel(action, over),
            Event::Paste(text) => match self.entries.filter() {
                Some(filter) => self.entries.set_filter(Some(format!("{filter}{text}"))),
                None => return EventState::Ignored,
            },
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, _store: &Store) {
        let view = MenuView {
            title: &self.title,
            text: &self.text,
            heading: &self.heading,
            text_kind: self.text_kind,
            entries: &self.entries,
        };
        self.scroll.set(view.draw(painter, area, self.scroll.get()));
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        let count = self.entries.all().len();
        let mut hints = Vec::new();
        if count > 0 {
            hints.push(KeyHint::new(Action::Choose, "choose"));
        }
        if count > MOST_NUMBERED && self.entries.filter().is_none() {
            hints.push(KeyHint::new(Action::Filter, "filter"));
        }
        for shortcut in &self.shortcuts {
            hints.push(KeyHint::new(shortcut.action, shortcut.label));
        }
        if self.pointed_rule().is_some() {
            let action = match self.entries.filter() {
                Some(_) => Action::EditRule,
                None => Action::Edit,
            };
            hints.push(KeyHint::new(action, "edit the rule"));
        }
        if self.scroll.get().overflows {
            hints.push(KeyHint::new(Action::PageDown, "more"));
        }
        hints.push(KeyHint::new(Action::Cancel, "close"));
        Some(hints)
    }

    fn tick(&mut self) {
        if self.entries.is_matching() {
            self.entries.match_more();
        }
    }

    fn next_tick(&self) -> Option<Duration> {
        self.entries.is_matching().then_some(Duration::ZERO)
    }
}

impl Popup for Menu {}
