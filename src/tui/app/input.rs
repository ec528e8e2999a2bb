//! Keys, the mouse and pastes go to the `:` line if it is open, else to the top pop-up, else to the
//! top screen.

use crossterm::event::{self, KeyCode, KeyEvent, KeyModifiers};
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::actions;
use super::dispatch::{Recipient, Trigger};
use super::state::App;
use crate::base::text::printable;
use crate::tui::component::{Event, KeyPress, Subject};
use crate::tui::keymap::{Action, Scope};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::WHEEL_ROWS;
use crate::tui::widgets::{Phrase, Target};
use crate::tui::worker::{Effect, Ending};

/// In characters.
const LONGEST_PASTED_LINE: usize = 4096;

fn is_interrupt(key: KeyEvent) -> bool {
    key.code == KeyCode::Char('c') && key.modifiers == KeyModifiers::CONTROL
}

impl App {
    pub(super) fn input(&mut self, event: event::Event) {
        if event.is_key_release() {
            return;
        }
        if self.is_early(&event) {
            return self.early_input.push(event);
        }
        match event {
            event::Event::Key(key) => self.key(key),
            event::Event::Mouse(mouse) if !self.command_line.is_open() => self.mouse(mouse),
            event::Event::Paste(text) => self.paste(text),
            _ => {}
        }
    }

    /// Whether it is meant for a screen that cannot be shown yet. The ways out never wait, but `q` is
    /// one only if it comes first.
    fn is_early(&self, event: &event::Event) -> bool {
        if self.store.document.is_some() || self.store.job().is_none() {
            return false;
        }
        let event::Event::Key(key) = *event else {
            return event.is_paste();
        };
        match self.store.keymap().action(&[Scope::Everywhere], key) {
            Some(Action::Cancel | Action::Suspend) => false,
            Some(Action::Quit) => !self.early_input.is_empty(),
            _ => !is_interrupt(key),
        }
    }

    fn focused(&self) -> Recipient {
        if self.command_line.is_open() {
            Recipient::CommandLine
        } else if self.popups.is_empty() {
            Recipient::TopScreen
        } else {
            Recipient::TopPopup
        }
    }

    fn key(&mut self, key: KeyEvent) {
        // These two work whatever has the focus.
        let keymap = self.store.keymap();
        if is_interrupt(key) {
            return self.effects.push(Effect::Quit(Ending::Interrupted));
        }
        if keymap.action(&[Scope::Everywhere], key) == Some(Action::Suspend) {
            return self.act(Action::Suspend);
        }

        let press = KeyPress {
            key,
            action: keymap.action(&self.scopes(), key),
        };
        let recipient = self.focused();
        if recipient == Recipient::TopScreen {
            if self.status.text.is_empty() && self.welcome().is_some() {
                self.welcomed.push(self.topic());
            }
            self.status = Phrase::new(Role::Plain, "");
        }
        if self.send(recipient, &Event::Key(press)).is_consumed() {
            return;
        }

        if recipient == Recipient::TopPopup {
            self.key_past_popup(press);
        } else if let Some(action) = press.action {
            self.act(action);
        } else if let Some(character) = press.character()
            && recipient == Recipient::TopScreen
        {
            let name = if character == ' ' {
                "space".into()
            } else {
                character.to_string()
            };
            let help = self.store.keymap().key(Action::Help);
            let text = format!("The key {name} does nothing here. {help} shows those that do.");
            self.status = Phrase::new(Role::Plain, text);
        }
    }

    /// The few keys that work through a pop-up that has not used them.
    fn key_past_popup(&mut self, press: KeyPress) {
        let for_lesson = press.action.filter(|action| action.is_for_lesson());
        let everywhere = self.store.keymap().action(&[Scope::Everywhere], press.key);

        match for_lesson.or(everywhere) {
            // What is read while a model opens is closed without stopping that.
            Some(Action::Cancel) if self.store.is_opening() => self.close_popup(),
            Some(Action::Cancel) if self.store.job().is_some() => self.act(Action::Cancel),
            Some(Action::Cancel) => self.close_popup(),
            Some(action @ (Action::Line | Action::Help | Action::Quit)) => {
                self.close_all_popups();
                self.act(action);
            }
            None if press.action == Some(Action::Reload) => self.act(Action::Reload),
            None if press.action == Some(Action::Edit) && self.store.model_fault.is_some() => {
                self.edit(Subject::Model);
            }
            Some(action) if action.is_for_lesson() => {
                self.close_all_popups();
                self.act(action);
            }
            _ if self.popups.shows_notices() && press.action.is_some() => {
                self.close_popup();
                if self.popups.is_empty() {
                    self.key(press.key);
                }
            }
            _ => {}
        }
    }

    fn mouse(&mut self, mouse: MouseEvent) {
        let position = Position::new(mouse.column, mouse.row);
        let target = self.store.last_frame.target_at(position);
        match (mouse.kind, target) {
            (MouseEventKind::ScrollUp, _) => self.wheel(Action::Up, target),
            (MouseEventKind::ScrollDown, _) => self.wheel(Action::Down, target),
            (MouseEventKind::Down(MouseButton::Left), Some(target)) => {
                if self.focused() == Recipient::TopScreen && matches!(target, Target::Variable(_)) {
                    self.status = Phrase::new(Role::Plain, "");
                }
                let adding = Event::AddingClick(target);
                if mouse.modifiers.is_empty() || !self.send(self.focused(), &adding).is_consumed() {
                    self.click(target);
                }
            }
            (MouseEventKind::Drag(MouseButton::Left), Some(target)) => {
                self.send(self.focused(), &Event::Drag(target));
            }
            (MouseEventKind::Up(MouseButton::Left), _) => {
                self.send(Recipient::TopScreen, &Event::Release);
            }
            _ => {}
        }
    }

    /// On a screen with no use of its own for it, the wheel does what the arrows do.
    fn wheel(&mut self, action: Action, over: Option<Target>) {
        let recipient = self.focused();
        let state = self.send(recipient, &Event::Wheel { action, over });
        if !state.is_consumed() && recipient == Recipient::TopScreen {
            for _ in 0..WHEEL_ROWS {
                self.act(action);
            }
        }
    }

    fn click(&mut self, target: Target) {
        let recipient = self.focused();
        if self.send(recipient, &Event::Click(target)).is_consumed() {
            return;
        }
        match (recipient, target) {
            (Recipient::TopPopup, Target::OutsidePopup) => self.close_popup(),
            (Recipient::TopScreen, Target::Key(action)) => self.act(action),
            _ => {}
        }
    }

    /// A paste is text for the line or a filter, or a puzzle to open. It is never keys.
    fn paste(&mut self, text: String) {
        if self
            .send(self.focused(), &Event::PasteLines(&text))
            .is_consumed()
        {
            return;
        }

        let joined = text.trim().replace(['\r', '\n'], " ");
        let line: String = printable(&joined)
            .chars()
            .take(LONGEST_PASTED_LINE)
            .collect();

        if !self
            .send(self.focused(), &Event::Paste(&line))
            .is_consumed()
        {
            self.with_context(Trigger::User, |context| actions::open_pasted(text, context));
        }
    }
}
