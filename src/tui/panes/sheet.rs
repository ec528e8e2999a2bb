//! Draws prose with links under it, scrolled so that the link under the cursor is in view.

use ratatui::layout::Rect;

use super::line::{Line, Paragraph};
use super::links::Entry;
use crate::document::Snapshot;
use crate::tui::popups::reason::Formulas;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::{Painter, Target};

/// A long name is compared with those of so many links on either side.
const NEIGHBOURS: usize = 8;

pub struct Sheet<'a> {
    pub snapshot: &'a Snapshot,
    pub prose: Vec<Paragraph>,
    pub entries: Vec<Entry>,
    pub formulas: Formulas,
}

/// Where the reader is, while the pane has the focus.
#[derive(Clone, Copy, PartialEq)]
pub struct Reading {
    /// A place among the entries.
    pub cursor: usize,
    /// The lines of prose that have been scrolled back into view from there.
    pub lift: usize,
}

pub struct Drawn {
    /// The lines of prose that lie above the view, unless it is lifted.
    pub most_lift: usize,
    pub has_more_below: bool,
}

impl Sheet<'_> {
    fn prose_lines(&self, columns: usize) -> Vec<Line> {
        let lines = self.prose.iter().flat_map(|own| own.lines(columns));
        lines.collect()
    }

    fn entry_lines(&self, place: usize, columns: usize) -> Vec<Line> {
        let mut listed = Vec::new();
        let around = self.entries.iter().take(place + NEIGHBOURS + 1);
        for entry in around.skip(place.saturating_sub(NEIGHBOURS)) {
            if let Some(Target::Link(var)) = entry.target() {
                listed.push(var);
            }
        }

        let entry = self.entries[place];
        let paragraphs = entry.paragraphs(self.snapshot, self.formulas, &listed, columns);
        paragraphs
            .iter()
            .flat_map(|own| own.lines(columns))
            .collect()
    }

    /// The rows that it fills, counted no further than `most`.
    pub fn height(&self, columns: usize, most: usize) -> usize {
        let mut rows = self.prose_lines(columns).len();
        for place in 0..self.entries.len() {
            if rows >= most {
                break;
            }
            rows += self.entry_lines(place, columns).len();
        }
        rows
    }

    /// The rows of the entries after this one, or `most` if there are more.
    fn rows_after(&self, place: usize, columns: usize, most: usize) -> usize {
        let later = (place + 1..self.entries.len()).take(most);
        let rows = later.map(|place| self.entry_lines(place, columns).len());
        rows.sum::<usize>().min(most)
    }

    pub fn draw(&self, painter: &mut Painter, mut area: Rect, reading: Option<Reading>) -> Drawn {
        let (columns, height) = (usize::from(area.width), usize::from(area.height));
        let prose = self.prose_lines(columns);

        // From the cursor upward, the entries that fit, and then as much of the prose as does.
        let (mut first_entry, mut first_line, mut most_lift) = (0, 0, 0);
        if let Some(Reading { cursor, lift }) = reading {
            let mut room = height - self.rows_after(cursor, columns, height / 3);
            first_entry = self.entries.len().min(cursor + 1);
            while first_entry > 0 {
                let rows = self.entry_lines(first_entry - 1, columns).len();
                if rows > room && first_entry <= cursor {
                    room = 0;
                    break;
                }
                room = room.saturating_sub(rows);
                first_entry -= 1;
            }
            most_lift = prose.len().saturating_sub(room);
            first_line = most_lift.saturating_sub(lift);
            if lift > 0 {
                first_entry = 0;
            }
        }

        let mut has_more_below = prose.len() - first_line > height;
        // Half of a way out would hide some of what it gives up.
        let cut_off = prose.get(first_line + height).and_then(|line| line.target);
        for line in prose.iter().skip(first_line).take(height) {
            let row = take_row(&mut area);
            if cut_off.is_none() || line.target != cut_off {
                line.draw(painter, row, None);
            }
        }

        for place in first_entry..self.entries.len() {
            // A heading is not left alone at the bottom.
            let least = 1 + u16::from(self.entries[place].target().is_none());
            if area.height < least {
                has_more_below = true;
                break;
            }

            let is_pointed = reading.is_some_and(|reading| reading.cursor == place);
            let lines = self.entry_lines(place, columns);
            has_more_below |= lines.len() > usize::from(area.height);
            for line in lines.iter().take(area.height.into()) {
                let role = is_pointed.then_some(Role::Cursor);
                line.draw(painter, take_row(&mut area), role);
            }
        }
        Drawn {
            most_lift,
            has_more_below,
        }
    }
}
