//! Edits the line, and draws it with its completions in the row above.

use crossterm::event::{self, KeyCode, KeyEvent};
use ratatui::layout::{Position, Rect};
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use super::completion::Completions;
use super::run::run_line;
use crate::base::text::as_word;
use crate::document::{COMMANDS, Snapshot};
use crate::tui::component::{Component, Context, Event, EventState};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{moved, take_row};
use crate::tui::widgets::{Painter, text};

/// No row has room for more completions.
const MOST_SHOWN: usize = 40;
/// Follows the last completion that fits.
const MORE: &str = " …";

#[derive(Default)]
pub struct CommandLine {
    /// `None` while the line is closed.
    draft: Option<Draft>,
    /// Oldest first, and each line once.
    history: Vec<String>,
}

/// The line that is being typed.
struct Draft {
    input: Input,
    completions: Completions,
    /// The place of the completion that is filled in.
    taken: Option<usize>,
    /// How far back in the history the line is from.
    recalled: usize,
}

#[derive(Clone, Copy)]
enum Direction {
    Forward,
    Backward,
}

impl CommandLine {
    pub fn open(&mut self, text: String, snapshot: Option<&Snapshot>) {
        self.draft = Some(Draft {
            completions: Completions::of(&text, snapshot),
            input: Input::new(text),
            taken: None,
            recalled: 0,
        });
    }

    /// What is typed so far, while the line is open.
    pub fn text(&self) -> Option<&str> {
        Some(self.draft.as_ref()?.input.value())
    }

    pub fn is_open(&self) -> bool {
        self.draft.is_some()
    }

    fn key(&mut self, key: KeyEvent, context: &mut Context) {
        let Some(draft) = &mut self.draft else {
            return;
        };
        let snapshot = context.store.snapshot();
        match key.code {
            KeyCode::Esc => self.draft = None,
            KeyCode::Backspace if draft.input.value().is_empty() => self.draft = None,
            KeyCode::Tab => draft.complete(Direction::Forward, snapshot),
            KeyCode::BackTab => draft.complete(Direction::Backward, snapshot),
            KeyCode::Up => draft.recall(&self.history, 1),
            KeyCode::Down => draft.recall(&self.history, -1),
            KeyCode::Enter => self.finish(context),
            _ => {
                draft.input.handle_event(&event::Event::Key(key));
                draft.suggest(snapshot);
            }
        }
    }

    fn finish(&mut self, context: &mut Context) {
        let line = self.text().unwrap_or("").trim().to_string();
        self.draft = None;
        run_line(&line, context);

        if !line.is_empty() {
            self.history.retain(|earlier| *earlier != line);
            self.history.push(line);
        }
    }
}

impl Component for CommandLine {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match (event, &mut self.draft) {
            (Event::Key(press), Some(_)) => self.key(press.key, context),
            (Event::Paste(text), Some(draft)) => {
                for character in text.chars() {
                    draft.input.handle(InputRequest::InsertChar(character));
                }
                draft.suggest(context.store.snapshot());
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    /// `area` has two rows.
    fn draw(&self, painter: &mut Painter, mut area: Rect, _store: &Store) {
        if let Some(draft) = &self.draft {
            draft.draw_hints(painter, take_row(&mut area));
            draft.draw_input(painter, take_row(&mut area));
        }
    }
}

impl Draft {
    fn suggest(&mut self, snapshot: Option<&Snapshot>) {
        self.completions = Completions::of(self.input.value(), snapshot);
        self.taken = None;
    }

    /// Fills in the next completion. A word that has only one is finished.
    fn complete(&mut self, direction: Direction, snapshot: Option<&Snapshot>) {
        let count = self.completions.words.len();
        if count == 0 {
            return;
        }
        let next = match (direction, self.taken) {
            (Direction::Forward, None) => 0,
            (Direction::Forward, Some(taken)) => (taken + 1) % count,
            (Direction::Backward, None | Some(0)) => count - 1,
            (Direction::Backward, Some(taken)) => taken - 1,
        };

        let word = &self.completions.words[next];
        let mut line = self.input.value()[..self.completions.start].to_string();
        line += &as_word(word);
        if count == 1 && !word.ends_with('/') {
            line.push(' ');
        }

        self.input = Input::new(line);
        self.taken = Some(next);
        if count == 1 {
            self.suggest(snapshot);
        }
    }

    fn recall(&mut self, history: &[String], further_back: isize) {
        self.recalled = moved(self.recalled, further_back, history.len() + 1);
        let line = history.get(history.len() - self.recalled);
        self.input = Input::new(line.cloned().unwrap_or_default());
        self.completions = Completions::default();
        self.taken = None;
    }

    /// How the command that is being typed goes on.
    fn usage(&self) -> Option<String> {
        let (verb, _) = self.input.value().split_once(' ')?;
        let command = COMMANDS.iter().find(|command| command.word == verb)?;
        Some(format!("{verb} {}: {}", command.usage, command.meaning))
    }

    fn draw_hints(&self, painter: &mut Painter, mut line: Rect) {
        let words = &self.completions.words;
        if words.is_empty()
            && let Some(usage) = self.completions.advice.clone().or_else(|| self.usage())
        {
            painter.write_clipped(&mut line, Role::Faint, &format!(" {usage}"));
        }

        let first = self.taken.unwrap_or(0).saturating_sub(2);
        for (place, word) in words.iter().enumerate().skip(first).take(MOST_SHOWN) {
            // A word is whole or left out, but for those that lead up to the one that is filled in.
            let for_more = if place + 1 < words.len() {
                MORE.chars().count()
            } else {
                0
            };
            let fits = text::width(word) + 2 + for_more <= usize::from(line.width);
            if !fits && place > self.taken.unwrap_or(0) {
                painter.write(&mut line, Role::Faint, MORE);
                return;
            }

            let role = if self.taken == Some(place) {
                Role::Cursor
            } else {
                Role::Faint
            };
            painter.write(&mut line, Role::Plain, " ");
            painter.write_clipped(&mut line, role, word);
            painter.write(&mut line, Role::Plain, " ");
        }
    }

    fn draw_input(&self, painter: &mut Painter, mut line: Rect) {
        painter.write(&mut line, Role::Key, ":");

        let room = usize::from(line.width) - 1;
        let scrolled_off = self.input.visual_scroll(room);
        let column = self.input.visual_cursor().saturating_sub(scrolled_off);
        painter.place_caret(Position::new(line.x + column.min(room) as u16, line.y));
        painter.write(
            &mut line,
            Role::Plain,
            text::skip(self.input.value(), scrolled_off),
        );
    }
}
