//! Text that is typed into on several rows. It wraps at spaces, and keeps its caret in view.

use std::cell::Cell;
use std::ops::Range;

use crossterm::event::{Event, KeyCode, KeyEvent};
use ratatui::layout::{Position, Rect};
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};
use unicode_width::UnicodeWidthChar;

use super::layout::{scrolled, take_row};
use super::painter::{Focus, Painter};
use crate::base::text::is_unprintable;
use crate::tui::theme::Role;

pub struct TextArea {
    input: Input,
    /// Of a row, as it was last drawn.
    columns: Cell<usize>,
    first_row: Cell<usize>,
}

/// What is unprintable is drawn as one character.
fn width(character: char) -> usize {
    match is_unprintable(character) {
        true => 1,
        false => character.width().unwrap_or(1),
    }
}

impl TextArea {
    /// With the caret at the end.
    pub fn new(text: &str) -> TextArea {
        TextArea {
            input: Input::new(text.into()),
            columns: Cell::new(usize::MAX),
            first_row: Cell::new(0),
        }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    pub fn insert(&mut self, text: &str) {
        let caret = self.input.cursor();
        let characters = self.characters();
        let (before, after) = characters.split_at(caret);
        let value = String::from_iter(before) + text + &String::from_iter(after);
        self.input = Input::new(value).with_cursor(caret + text.chars().count());
    }

    /// Home and end stay within the row.
    pub fn press(&mut self, key: KeyEvent) {
        let rows = self.rows();
        let row = &rows[self.caret_row(&rows)];
        match key.code {
            KeyCode::Home => self.move_to(row.start),
            KeyCode::End => self.move_to(row.end - 1),
            _ => _ = self.input.handle_event(&Event::Key(key)),
        }
    }

    /// Returns false if there is no row so far away.
    pub fn move_by_rows(&mut self, down: isize) -> bool {
        let rows = self.rows();
        let from = self.caret_row(&rows);
        let Some(to) = from.checked_add_signed(down).and_then(|own| rows.get(own)) else {
            return false;
        };
        let offset = self.input.cursor() - rows[from].start;
        self.move_to((to.start + offset).min(to.end - 1));
        true
    }

    fn move_to(&mut self, place: usize) {
        self.input.handle(InputRequest::SetCursor(place));
    }

    fn characters(&self) -> Vec<char> {
        self.text().chars().collect()
    }

    /// The places of the caret on each row. No row is empty, since the text's end is a place too.
    fn rows(&self) -> Vec<Range<usize>> {
        let characters = self.characters();
        let mut rows = Vec::new();
        let (mut start, mut used) = (0, 0);
        for (place, &character) in characters.iter().enumerate() {
            if character == '\n' {
                rows.push(start..place + 1);
                (start, used) = (place + 1, 0);
                continue;
            }

            if used + width(character) > self.columns.get() && place > start {
                let space = characters[start..place].iter().rposition(|&own| own == ' ');
                let end = space.map_or(place, |own| start + own + 1);
                rows.push(start..end);
                start = end;
                used = characters[end..place].iter().copied().map(width).sum();
            }
            used += width(character);
        }
        rows.push(start..characters.len() + 1);
        rows
    }

    fn caret_row(&self, rows: &[Range<usize>]) -> usize {
        rows.partition_point(|row| row.end <= self.input.cursor())
    }

    /// Without the focus it shows its start.
    pub fn draw(&self, painter: &mut Painter, mut area: Rect, focus: Focus) {
        if area.is_empty() {
            return;
        }
        // The last column is left to the caret.
        self.columns.set(usize::from(area.width) - 1);
        let (characters, rows) = (self.characters(), self.rows());
        let caret_row = (focus == Focus::Focused).then(|| self.caret_row(&rows));
        let height = usize::from(area.height);
        let first = scrolled(
            self.first_row.get(),
            caret_row.unwrap_or(0),
            height,
            rows.len(),
        );
        self.first_row.set(first);

        for (number, row) in rows.iter().enumerate().skip(first).take(height) {
            let mut line = take_row(&mut area);
            if caret_row == Some(number) {
                let before = characters[row.start..self.input.cursor()].iter().copied();
                let column = before.map(width).sum::<usize>() as u16;
                painter.place_caret(Position::new(line.x + column.min(line.width - 1), line.y));
            }

            let shown = &characters[row.start..row.end.min(characters.len())];
            painter.write(&mut line, Role::Plain, String::from_iter(shown).trim_end());
            if number + 1 == first + height && number + 1 < rows.len() {
                painter.write_right(&mut line, Role::Faint, "↓");
            }
        }
    }
}
