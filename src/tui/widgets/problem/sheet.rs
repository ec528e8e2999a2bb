//! A part of the screen on which a picture is drawn in coordinates of its own, and clipped.

use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Style;
use ratatui::text::Span;

use crate::base::text::printable;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::text::width;
use crate::tui::widgets::{Painter, Target};

/// No text of a picture counts as wider than this, so sums of a few widths cannot overflow.
const WIDEST_TEXT: usize = 1000;

pub fn columns(text: &str) -> u16 {
    width(text).min(WIDEST_TEXT) as u16
}

/// The middle of `area`, or as much of `size` as it holds.
pub fn centred(area: Rect, size: Size) -> Rect {
    let (width, height) = (size.width.min(area.width), size.height.min(area.height));
    Rect {
        x: area.x + (area.width - width) / 2,
        y: area.y + (area.height - height) / 2,
        width,
        height,
    }
}

pub struct Sheet<'a, 'b> {
    pub painter: &'a mut Painter<'b>,
    area: Rect,
}

impl<'a, 'b> Sheet<'a, 'b> {
    pub fn new(painter: &'a mut Painter<'b>, area: Rect) -> Self {
        Sheet { painter, area }
    }

    pub fn theme(&self) -> &'b Theme {
        self.painter.theme()
    }

    pub fn size(&self) -> Size {
        self.area.as_size()
    }

    /// What shows of a part of the sheet, in the screen's coordinates.
    pub fn on_screen(&self, part: Rect) -> Rect {
        let x = part.x.min(self.area.width);
        let y = part.y.min(self.area.height);
        Rect {
            x: self.area.x + x,
            y: self.area.y + y,
            width: part.width.min(self.area.width - x),
            height: part.height.min(self.area.height - y),
        }
    }

    /// Takes the place of what is there, style and all.
    pub fn write(&mut self, x: u16, y: u16, text: &str, style: Style) {
        let mut line = self.on_screen(Rect::new(x, y, columns(text), 1));
        for position in line.positions() {
            self.painter.buffer()[position].reset();
        }
        let span = Span::styled(printable(text), style);
        self.painter.write_span(&mut line, &span);
    }

    pub fn write_as(&mut self, x: u16, y: u16, text: &str, role: Role) {
        self.write(x, y, text, self.theme().style(role));
    }

    /// On the middle row of `part`, or the upper of two.
    pub fn write_centred(&mut self, part: Rect, text: &str, style: Style) {
        let line = centred(part, Size::new(columns(text), 1));
        self.write(line.x, line.y, text, style);
    }

    /// `glyph` is one of our own, and one column wide.
    pub fn put(&mut self, at: Position, glyph: &str, style: Style) {
        self.fill(Rect::new(at.x, at.y, 1, 1), glyph, style);
    }

    /// `None` beyond the sheet's edge.
    pub fn glyph_at(&mut self, at: Position) -> Option<&str> {
        let place = self.on_screen(Rect::new(at.x, at.y, 1, 1));
        (!place.is_empty()).then(|| self.painter.buffer()[place.as_position()].symbol())
    }

    /// Changes a glyph, and keeps its style.
    pub fn reshape(&mut self, at: Position, glyph: &str) {
        for position in self.on_screen(Rect::new(at.x, at.y, 1, 1)).positions() {
            self.painter.buffer()[position].set_symbol(glyph);
        }
    }

    pub fn fill(&mut self, part: Rect, glyph: &str, style: Style) {
        for position in self.on_screen(part).positions() {
            let cell = &mut self.painter.buffer()[position];
            cell.reset();
            cell.set_symbol(glyph).set_style(style);
        }
    }

    pub fn clickable(&mut self, part: Rect, target: Target) {
        self.painter.clickable(self.on_screen(part), target);
    }
}
