//! A line of text that is being typed in a pop-up.

use crossterm::event::{Event, KeyEvent};
use ratatui::layout::{Position, Rect};
use tui_input::backend::crossterm::to_input_request;
use tui_input::{Input, InputRequest};

use super::painter::Painter;
use super::text::skip;
use crate::tui::theme::Role;

pub struct TextField {
    input: Input,
    /// The text is still the suggested one, so typing replaces it.
    is_untouched: bool,
}

impl TextField {
    /// The text is selected: typing replaces it, backspace clears it, and a move keeps it.
    pub fn suggesting(text: String) -> TextField {
        TextField {
            input: Input::new(text),
            is_untouched: true,
        }
    }

    /// Typing goes on from the end of the text.
    pub fn holding(text: String) -> TextField {
        TextField {
            is_untouched: false,
            ..TextField::suggesting(text)
        }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    fn edit(&mut self, request: InputRequest) {
        let replaces = matches!(
            request,
            InputRequest::InsertChar(_) | InputRequest::DeletePrevChar
        );
        if std::mem::take(&mut self.is_untouched) && replaces {
            self.input.reset();
        }
        self.input.handle(request);
    }

    pub fn press(&mut self, key: KeyEvent) {
        if let Some(request) = to_input_request(&Event::Key(key)) {
            self.edit(request);
        }
    }

    pub fn paste(&mut self, text: &str) {
        for character in text.chars() {
            self.edit(InputRequest::InsertChar(character));
        }
    }

    /// Draws it with the caret in view.
    pub fn draw(&self, painter: &mut Painter, mut line: Rect) {
        let room = usize::from(line.width).saturating_sub(1);
        let scrolled_off = self.input.visual_scroll(room);
        let column = self.input.visual_cursor().saturating_sub(scrolled_off);
        painter.place_caret(Position::new(line.x + column.min(room) as u16, line.y));

        let role = if self.is_untouched {
            Role::Cursor
        } else {
            Role::Plain
        };
        painter.write(&mut line, role, skip(self.text(), scrolled_off));
    }
}
