//! One row of a pane: a mark, some text and a faint note, which may be a link.

use ratatui::layout::Rect;

use crate::base::text::join;
use crate::tui::theme::Role;
use crate::tui::widgets::text::{shorten, width, wrap};
use crate::tui::widgets::{Painter, Phrase, Target};

pub struct Line {
    mark: Phrase,
    text: Phrase,
    note: String,
    pub target: Option<Target>,
}

/// What is wrapped into lines. Those after the first hang under the text.
pub struct Paragraph {
    pub mark: Phrase,
    pub text: Phrase,
    pub note: Option<String>,
    pub target: Option<Target>,
}

impl From<Phrase> for Paragraph {
    fn from(text: Phrase) -> Paragraph {
        Paragraph {
            mark: Phrase::new(Role::Plain, ""),
            text,
            note: None,
            target: None,
        }
    }
}

impl Paragraph {
    pub fn new(role: Role, text: impl Into<String>) -> Paragraph {
        Phrase::new(role, text).into()
    }

    pub fn after(self, role: Role, mark: impl Into<String>) -> Paragraph {
        let mark = Phrase::new(role, mark);
        Paragraph { mark, ..self }
    }

    pub fn leading_to(self, target: Target) -> Paragraph {
        let target = Some(target);
        Paragraph { target, ..self }
    }

    pub fn lines(&self, columns: usize) -> Vec<Line> {
        let indent = " ".repeat(width(&self.mark.text));
        let room = columns.saturating_sub(indent.len());
        let line = |role, text| Line {
            mark: Phrase::new(Role::Plain, &indent),
            text: Phrase::new(role, text),
            note: String::new(),
            target: self.target,
        };

        // A link is known by both ends of its name, and is not broken in the middle of one.
        let text = match self.target {
            Some(_) => join(
                self.text.text.split(' ').map(|word| shorten(word, room)),
                " ",
            ),
            None => self.text.text.clone(),
        };
        let wrapped = wrap(&text, room).into_iter();
        let mut lines = Vec::from_iter(wrapped.map(|text| line(self.text.role, text)));
        if let Some(first) = lines.first_mut() {
            first.mark = self.mark.clone();
        }

        if let (Some(note), Some(last)) = (&self.note, lines.last_mut()) {
            if width(&last.text.text) + 1 + width(note) <= room {
                last.note = format!(" {note}");
            } else {
                let wrapped = wrap(note, room).into_iter();
                lines.extend(wrapped.map(|text| line(Role::Faint, text)));
            }
        }
        lines
    }
}

impl Line {
    /// `role` takes the place of the text's own.
    pub fn draw(&self, painter: &mut Painter, mut area: Rect, role: Option<Role>) {
        if let Some(target) = self.target {
            painter.clickable(area, target);
        }
        painter.write(&mut area, self.mark.role, &self.mark.text);
        painter.write(&mut area, role.unwrap_or(self.text.role), &self.text.text);
        painter.write(&mut area, Role::Faint, &self.note);
    }
}
