//! Writes themed text into a frame, and notes what a click on it would mean.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::frame_map::{FrameMap, Target};
use super::layout::take_row;
use super::text;
use crate::base::test_assert;
use crate::model::VarId;
use crate::tui::theme::{Role, Theme};

/// So few columns of what lies under a pop-up would only look like litter.
const SLIVER: u16 = 10;

/// Some text, and the role that gives it its style.
#[derive(Clone)]
pub struct Phrase {
    pub role: Role,
    pub text: String,
}

impl Phrase {
    pub fn new(role: Role, text: impl Into<String>) -> Phrase {
        Phrase {
            role,
            text: text.into(),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Focus {
    Focused,
    Unfocused,
}

/// Each way of writing takes the room that it has used off the area that it is given, so that one
/// call goes on where the last has stopped.
pub struct Painter<'a> {
    buffer: &'a mut Buffer,
    theme: &'a Theme,
    map: &'a mut FrameMap,
    caret: Option<Position>,
}

impl<'a> Painter<'a> {
    pub fn new(buffer: &'a mut Buffer, theme: &'a Theme, map: &'a mut FrameMap) -> Self {
        Painter {
            buffer,
            theme,
            map,
            caret: None,
        }
    }

    pub fn theme(&self) -> &'a Theme {
        self.theme
    }

    pub fn buffer(&mut self) -> &mut Buffer {
        self.buffer
    }

    pub fn caret(&self) -> Option<Position> {
        self.caret
    }

    pub fn place_caret(&mut self, position: Position) {
        self.caret = Some(position);
    }

    pub fn clickable(&mut self, area: Rect, target: Target) {
        self.map.add_target(area, target);
    }

    /// Notes that a variable is in view, so that the solver turns to it first.
    pub fn in_view(&mut self, var: VarId) {
        self.map.add_variable(var);
    }

    /// Writes at the start of `line`, as much as fits. Returns what it covered.
    pub fn write_span(&mut self, line: &mut Rect, span: &Span) -> Rect {
        // A slip in a layout fails the tests, and costs a user no more than the text.
        let on_screen = !line.is_empty() && self.buffer.area.contains(line.as_position());
        test_assert!(on_screen || line.is_empty(), "{line} is off the screen");

        let end = if on_screen {
            self.buffer.set_span(line.x, line.y, span, line.width).0
        } else {
            line.x
        };
        let covered = Rect {
            width: end - line.x,
            height: 1,
            ..*line
        };

        line.x = end;
        line.width -= covered.width;
        covered
    }

    /// Writes at the start of `line`, as much as fits. Returns what it covered.
    pub fn write(&mut self, line: &mut Rect, role: Role, text: impl AsRef<str>) -> Rect {
        self.write_span(line, &self.theme.span(role, text))
    }

    /// Writes the rest of a line, and marks it if something is cut off.
    pub fn write_clipped(&mut self, line: &mut Rect, role: Role, text: &str) {
        let room = usize::from(line.width);
        if text::head(text, room).len() == text.len() {
            self.write(line, role, text);
        } else {
            let head = text::head(text, room.saturating_sub(1));
            self.write(line, role, format!("{head}…"));
        }
    }

    /// Writes at the end of `line`, and keeps a gap before it.
    pub fn write_right(&mut self, line: &mut Rect, role: Role, text: &str) {
        let width = (text::width(text) as u16).min(line.width);
        line.width -= width;

        let mut end = Rect {
            x: line.right(),
            width,
            ..*line
        };
        self.write(&mut end, role, text);

        let gap = width.min(1);
        line.width = line.width.saturating_sub(gap);
    }

    /// Writes the line of a search, with the end of what is typed in view, or else the `prompt`.
    pub fn write_typed(&mut self, line: &mut Rect, typed: &str, prompt: &str) {
        let end = text::tail(typed, usize::from(line.width).saturating_sub(4));
        self.write(line, Role::Key, format!(" /{end}_"));
        if typed.is_empty() {
            self.write_clipped(line, Role::Faint, &format!(" {prompt}"));
        }
    }

    /// Writes a note in the lower border of the box whose inside is `inner`.
    pub fn write_in_border(&mut self, inner: Rect, note: &str) {
        let mut border = Rect {
            y: inner.bottom(),
            height: 1,
            ..inner
        };
        self.write_right(&mut border, Role::Faint, &format!(" {note} "));
    }

    /// Wraps text into the top of `area`.
    pub fn paragraph(&mut self, area: &mut Rect, role: Role, paragraph: &str) {
        let lines = text::wrap(paragraph, area.width.into());
        for line in lines.iter().take(area.height.into()) {
            self.write(&mut take_row(area), role, line);
        }
    }

    /// Draws a titled border, and returns the room inside. The focus shows in the title's weight,
    /// not by colour alone.
    pub fn border(&mut self, area: Rect, title: &str, focus: Focus) -> Rect {
        let (title_role, border_role) = match focus {
            Focus::Focused => (Role::Heading, Role::Focus),
            Focus::Unfocused => (Role::Plain, Role::Border),
        };
        let mut block = Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(self.theme.style(border_role));
        if text::width(title) > 0 {
            let title = text::cut(title, area.width.saturating_sub(4).into());
            let title = self.theme.span(title_role, format!(" {title} "));
            block = block.title(title.patch_style(Style::new().not_dim()));
        }

        let inner = block.inner(area);
        block.render(area, self.buffer);
        inner
    }

    /// Clears `area` for a pop-up and draws its border. Returns the room inside.
    pub fn popup(&mut self, area: Rect, title: &str) -> Rect {
        self.clickable(self.buffer.area, Target::OutsidePopup);
        self.clickable(area, Target::InsidePopup);

        // A wide character just left of the box would otherwise spill over its border.
        if let Some(left) = area.x.checked_sub(1) {
            for y in area.top()..area.bottom() {
                let cell = &mut self.buffer[(left, y)];
                if text::width(cell.symbol()) > 1 {
                    cell.set_char(' ');
                }
            }
        }

        Clear.render(self.with_slivers(area), self.buffer);
        self.border(area, title, Focus::Focused)
    }

    /// The area, widened to each edge of the screen from which only a sliver parts it.
    fn with_slivers(&self, mut area: Rect) -> Rect {
        let screen = self.buffer.area;
        if screen.right().saturating_sub(area.right()) <= SLIVER {
            area.width = screen.right().saturating_sub(area.x);
        }
        if area.x <= SLIVER {
            area.width += area.x;
            area.x = 0;
        }
        area
    }
}
