//! Rows of values under their variables' names, which wrap and scroll to keep the cursor in view.

use std::cell::Cell;

use ratatui::layout::Rect;

use crate::tui::theme::Role;
use crate::tui::widgets::layout::{scrolled, take_row};
use crate::tui::widgets::text::{fit, width};
use crate::tui::widgets::{Painter, Phrase, Target};

pub struct Chip {
    pub phrase: Phrase,
    pub target: Target,
    pub has_cursor: bool,
}

pub struct ChipRow {
    pub name: Phrase,
    pub chips: Vec<Chip>,
}

/// Some of a row's chips.
struct Line<'a> {
    /// `None` where the row goes on from the line above.
    name: Option<&'a Phrase>,
    chips: &'a [Chip],
}

fn name_columns(rows: &[ChipRow], columns: u16) -> usize {
    let widest = rows.iter().map(|row| width(&row.name.text)).max();
    widest.unwrap_or(0).min(usize::from(columns) / 2)
}

fn lines(rows: &[ChipRow], columns: u16) -> Vec<Line<'_>> {
    let room = usize::from(columns).saturating_sub(name_columns(rows, columns) + 1);
    let mut lines = Vec::new();
    for row in rows {
        let mut name = Some(&row.name);
        let mut first = 0;
        let mut used = 0;
        for (place, chip) in row.chips.iter().enumerate() {
            let needed = width(&chip.phrase.text) + 1;
            if used + needed > room && place > first {
                let chips = &row.chips[first..place];
                lines.push(Line {
                    name: name.take(),
                    chips,
                });
                (first, used) = (place, 0);
            }
            used += needed;
        }
        let chips = &row.chips[first..];
        lines.push(Line { name, chips });
    }
    lines
}

/// The columns in which no row wraps.
pub fn wanted_columns(rows: &[ChipRow]) -> usize {
    let of_row = |row: &ChipRow| {
        row.chips
            .iter()
            .map(|own| width(&own.phrase.text) + 1)
            .sum()
    };
    name_columns(rows, u16::MAX) + 1 + rows.iter().map(of_row).max().unwrap_or(0)
}

pub fn wanted_rows(rows: &[ChipRow], columns: u16) -> usize {
    lines(rows, columns).len()
}

/// `scroll` is the first line in view.
pub fn draw(painter: &mut Painter, mut area: Rect, rows: &[ChipRow], scroll: &Cell<usize>) {
    let name_columns = name_columns(rows, area.width);
    let lines = lines(rows, area.width);
    let has_cursor = |line: &Line| line.chips.iter().any(|chip| chip.has_cursor);
    let height = usize::from(area.height);
    let pointed = lines.iter().position(has_cursor).unwrap_or(scroll.get());
    scroll.set(scrolled(scroll.get(), pointed, height, lines.len()));

    for line in lines.iter().skip(scroll.get()).take(height) {
        let mut room = take_row(&mut area);
        painter.write(
            &mut room,
            Role::Key,
            if has_cursor(line) { "›" } else { " " },
        );
        match line.name {
            Some(name) => painter.write(&mut room, name.role, fit(&name.text, name_columns)),
            None => painter.write(&mut room, Role::Plain, fit("", name_columns)),
        };

        for chip in line.chips {
            painter.write(&mut room, Role::Plain, " ");
            let role = if chip.has_cursor {
                Role::Cursor
            } else {
                chip.phrase.role
            };
            let covered = painter.write(&mut room, role, &chip.phrase.text);
            painter.clickable(covered, chip.target);
        }
    }
}
