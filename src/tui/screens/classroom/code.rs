//! Draws an algorithm's pseudo-code, with the running line marked.

use std::cell::Cell;

use ratatui::layout::Rect;

use super::layout::CODE_WIDTH;
use crate::classroom::{Line, Listing};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{scrolled, take_row};
use crate::tui::widgets::text::padded;
use crate::tui::widgets::{Focus, Painter};

const MARK: &str = "▸ ";
const COLUMN_WIDTH: u16 = CODE_WIDTH - 2;

pub struct Code<'a> {
    pub listing: Listing,
    pub running: Option<Line>,
    /// The first line in view.
    pub scroll: &'a Cell<usize>,
}

impl Code<'_> {
    /// A listing that is too long goes on in a second column if there is room, and else scrolls.
    pub fn draw(&self, painter: &mut Painter, area: Rect) {
        let inner = painter.border(area, "Pseudo-code", Focus::Unfocused);
        let height = usize::from(inner.height).max(1);
        let most_columns = usize::from(inner.width / COLUMN_WIDTH).max(1);
        let columns = self.listing.len().div_ceil(height).clamp(1, most_columns);

        let in_view = columns * height;
        let first = self.first_in_view(in_view);
        self.scroll.set(first);

        let mut lines = self.listing.iter().skip(first);
        let width = inner.width / columns as u16;
        for column in 0..columns as u16 {
            let x = inner.x + column * width;
            let mut rest = Rect { x, width, ..inner };
            for &line in lines.by_ref().take(inner.height.into()) {
                self.draw_line(painter, take_row(&mut rest), line);
            }
        }

        let count = self.listing.len();
        if in_view < count {
            let note = format!("lines {}-{} of {count}", first + 1, first + in_view);
            painter.write_in_border(inner, &note);
        }
    }

    /// The running line's procedure shows from its heading on, if that leaves the line in view.
    fn first_in_view(&self, height: usize) -> usize {
        let count = self.listing.len();
        let last_first = count.saturating_sub(height);
        let first = self.scroll.get().min(last_first);
        let mut lines = self.listing.iter();
        let Some(place) = lines.position(|&line| Some(line) == self.running) else {
            return first;
        };

        let is_blank = |line: &Line| line.0.is_empty();
        let blank_before = self.listing[..place].iter().rposition(is_blank);
        let heading = blank_before.map_or(0, |blank| blank + 1);
        if (first..first + height).contains(&place) {
            first
        } else if place < heading + height {
            heading.min(last_first)
        } else {
            scrolled(first, place, height, count)
        }
    }

    fn draw_line(&self, painter: &mut Painter, mut row: Rect, line: Line) {
        if Some(line) == self.running {
            painter.write(&mut row, Role::Key, MARK);
            let text = padded(line.0, row.width.min(COLUMN_WIDTH - 2).into());
            painter.write(&mut row, Role::Cursor, text);
            return;
        }

        let is_heading = !line.0.starts_with(' ');
        let role = if is_heading { Role::Title } else { Role::Plain };
        painter.write(&mut row, Role::Plain, "  ");
        painter.write_clipped(&mut row, role, line.0);
    }
}

/// Stands for the pane where there is no room for it.
pub fn draw_running_line(painter: &mut Painter, mut row: Rect, running: Option<Line>) {
    if let Some(line) = running {
        painter.write(&mut row, Role::Key, MARK);
        painter.write_clipped(&mut row, Role::Plain, line.0.trim_start());
    }
}
