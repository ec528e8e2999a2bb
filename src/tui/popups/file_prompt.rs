//! Asks for the name of the file that the work, an export or a copy is written to.

use std::path::{Path, PathBuf};

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Margin, Rect};

use super::files::with_home;
use crate::document::Operation;
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, KeyPress, Popup};
use crate::tui::keymap::Action;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::{Painter, TextField};

/// With the border.
const WIDTH: u16 = 64;
const HEIGHT: u16 = 5;

pub struct FilePrompt {
    title: String,
    /// The request that writes the file.
    operation: Operation,
    input: TextField,
}

/// The file that an operation writes.
fn file_of(operation: &mut Operation) -> Option<&mut PathBuf> {
    match operation {
        Operation::Save(file)
        | Operation::Export { file, .. }
        | Operation::ExportRun { file, .. } => Some(file.get_or_insert_default()),
        Operation::CopyModel(file) => Some(file),
        _ => None,
    }
}

impl FilePrompt {
    /// The file that `operation` names is the one suggested.
    pub fn new(mut operation: Operation) -> FilePrompt {
        let suggested = file_of(&mut operation).map(|file| file.to_string_lossy().into_owned());
        let title = match &operation {
            Operation::Save(_) => "Save the work".into(),
            Operation::Export { format, .. } => format!("Export: {}", format.title),
            Operation::CopyModel(_) => "Copy the model".into(),
            _ => "Export".into(),
        };
        FilePrompt {
            title,
            operation,
            input: TextField::suggesting(suggested.unwrap_or_default()),
        }
    }

    fn finish(&self, context: &mut Context) {
        let name = self.input.text().trim();
        if name.is_empty() {
            return context.warn("Type a name for the file.");
        }
        context.close_popup();
        let mut operation = self.operation.clone();
        if let Some(file) = file_of(&mut operation) {
            *file = with_home(Path::new(name));
        }
        context.run(operation);
    }

    fn key(&mut self, press: &KeyPress, context: &mut Context) -> EventState {
        match press.key.code {
            KeyCode::Esc => return EventState::Ignored,
            KeyCode::Enter => self.finish(context),
            _ => {
                self.input.press(press.key);
            }
        }
        EventState::Consumed
    }
}

impl Component for FilePrompt {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match event {
            Event::Key(press) => return self.key(press, context),
            Event::Paste(text) => {
                self.input.paste(text);
            }
            // It holds no id, so it stays open whatever changes.
            Event::DocumentChanged => {}
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, _store: &Store) {
        let outer = area.centered(Constraint::Length(WIDTH), Constraint::Length(HEIGHT));
        let mut inner = painter.popup(outer, &self.title).inner(Margin::new(1, 0));

        let mut line = take_row(&mut inner);
        painter.write(&mut line, Role::Title, "File: ");
        self.input.draw(painter, line);

        take_row(&mut inner);
        painter.paragraph(
            &mut inner,
            Role::Faint,
            "Keep this name, type another, or edit it with the arrows.",
        );
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        Some(vec![
            KeyHint::new(Action::Choose, "write"),
            KeyHint::new(Action::Cancel, "cancel"),
        ])
    }
}

impl Popup for FilePrompt {
    #[cfg(test)]
    fn asks_for_file(&self) -> bool {
        true
    }
}
