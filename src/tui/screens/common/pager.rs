//! Words beside a grid, shown a page at a time where they are too long for their room.

use std::cell::Cell;

use ratatui::layout::Rect;

use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::wrap;
use crate::tui::widgets::{Painter, Phrase, Target};

#[derive(Default)]
pub struct Pager {
    page: usize,
    /// As it was last drawn.
    last_page: Cell<usize>,
}

impl Pager {
    pub fn has_more(&self) -> bool {
        self.page < self.last_page.get()
    }

    pub fn turn_on(&mut self) {
        self.page = (self.page + 1).min(self.last_page.get());
    }

    pub fn turn_back(&mut self) {
        self.page = self.page.min(self.last_page.get()).saturating_sub(1);
    }

    pub fn has_pages(&self) -> bool {
        self.last_page.get() > 0
    }

    /// Writes into the top of `area`. A page that is not the last ends with the key that turns it.
    pub fn draw(
        &self,
        painter: &mut Painter,
        area: &mut Rect,
        paragraphs: &[Phrase],
        keymap: &Keymap,
        turning: Action,
    ) {
        let mut lines = Vec::new();
        for paragraph in paragraphs {
            for line in wrap(&paragraph.text, area.width.into()) {
                lines.push(Phrase::new(paragraph.role, line));
            }
        }

        // The last page has no sign, and so holds one line more.
        let height = usize::from(area.height);
        let page_lines = height.saturating_sub(1).max(1);
        let last_page = lines.len().saturating_sub(height).div_ceil(page_lines);
        self.last_page.set(last_page);

        let first = self.page.min(last_page) * page_lines;
        let shown = if self.has_more() { page_lines } else { height };
        for line in lines.iter().skip(first).take(shown) {
            painter.write_clipped(&mut take_row(area), line.role, &line.text);
        }

        if self.has_more() {
            let mut line = take_row(area);
            painter.clickable(line, Target::Key(turning));
            let sign = format!("… {} reads on", keymap.key(turning));
            painter.write_clipped(&mut line, Role::Key, &sign);
        }
    }
}
