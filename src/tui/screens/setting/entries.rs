//! A list in the side column, whose entries wrap and whose cursor stays in view.

use ratatui::layout::Rect;

use crate::tui::component::{Context, Event};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, moved, scrolled, take_row};
use crate::tui::widgets::text::{cut, width, wrap};
use crate::tui::widgets::{Painter, Target};

/// The digits from 1 to this take entries.
pub const MOST_NUMBERED: usize = 9;

pub struct Entry {
    /// It stands above the entry.
    pub heading: Option<&'static str>,
    /// Its digit, or a sign.
    pub key: String,
    pub label: String,
    pub role: Role,
}

struct Row {
    /// Of its entry, and `None` for a heading.
    place: Option<usize>,
    key: String,
    text: String,
    role: Role,
}

impl Entry {
    pub fn new(key: impl Into<String>, label: impl Into<String>) -> Entry {
        Entry {
            heading: None,
            key: key.into(),
            label: label.into(),
            role: Role::Plain,
        }
    }

    pub fn numbered(place: usize, label: impl Into<String>) -> Entry {
        if place < MOST_NUMBERED {
            Entry::new((place + 1).to_string(), label)
        } else {
            Entry::new(" ", label)
        }
    }
}

/// The place of the entry that a digit or a click takes.
pub fn taken(event: &Event) -> Option<usize> {
    match event {
        Event::Key(press) => (press.character()?.to_digit(10)? as usize).checked_sub(1),
        Event::Click(Target::Item(place)) => Some(*place),
        _ => None,
    }
}

/// Where the event takes the cursor, if it is a move.
pub fn travel(event: &Event, cursor: usize, count: usize, context: &Context) -> Option<usize> {
    let (Event::Action(action) | Event::Wheel { action, .. }) = *event else {
        return None;
    };
    let movement = Movement::of(action, context.store.last_frame.page_rows() / 2)?;
    Some(moved(cursor, movement.down, count))
}

fn rows(entries: &[Entry], columns: usize) -> Vec<Row> {
    let mut rows = Vec::new();
    for (place, entry) in entries.iter().enumerate() {
        if let Some(heading) = entry.heading {
            rows.push(Row {
                place: None,
                key: String::new(),
                text: heading.into(),
                role: Role::Heading,
            });
        }

        let mut key = format!("{} ", entry.key);
        let indent = width(&key);
        for text in wrap(&entry.label, columns.saturating_sub(indent)) {
            rows.push(Row {
                place: Some(place),
                key: std::mem::replace(&mut key, " ".repeat(indent)),
                text,
                role: entry.role,
            });
        }
    }
    rows
}

pub fn draw(painter: &mut Painter, mut area: Rect, entries: &[Entry], cursor: usize) {
    let rows = rows(entries, area.width.into());
    let height = usize::from(area.height);
    let wanted = rows.iter().position(|row| row.place == Some(cursor));
    let first = scrolled(0, wanted.unwrap_or(0), height, rows.len());

    for (index, row) in rows.iter().enumerate().skip(first).take(height) {
        let mut line = take_row(&mut area);
        if let Some(place) = row.place {
            painter.clickable(line, Target::Item(place));
        }
        let role = if row.place == Some(cursor) {
            Role::Cursor
        } else {
            row.role
        };
        painter.write(&mut line, Role::Key, &row.key);
        painter.write(&mut line, role, &row.text);

        if index == first && first > 0 {
            painter.write_right(&mut line, Role::Faint, "↑");
        } else if area.is_empty() && index + 1 < rows.len() {
            painter.write_right(&mut line, Role::Faint, "↓");
        }
    }
}

/// A paragraph that ends in an ellipsis if the area cannot hold it.
pub fn draw_text(painter: &mut Painter, area: &mut Rect, role: Role, text: &str) {
    let (columns, height) = (usize::from(area.width), usize::from(area.height));
    let mut lines = wrap(text, columns);
    if lines.len() > height {
        lines.truncate(height);
        if let Some(last) = lines.last_mut() {
            *last = cut(&format!("{last} …"), columns);
        }
    }
    for line in lines {
        painter.write(&mut take_row(area), role, line);
    }
}

/// Takes some rows off the bottom of `area`, under a line, if the list keeps twice as many.
pub fn take_foot(painter: &mut Painter, area: &mut Rect, rows: u16) -> Rect {
    if area.height < 3 * rows {
        return Rect::default();
    }
    area.height -= rows + 1;
    let mut foot = Rect {
        y: area.bottom(),
        height: rows + 1,
        ..*area
    };
    let line = "─".repeat(area.width.into());
    painter.write(&mut take_row(&mut foot), Role::Border, line);
    foot
}
