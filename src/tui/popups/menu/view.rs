//! Draws a menu: in a box as large as its contents.

use std::borrow::Cow;

use ratatui::layout::{Margin, Rect};

use super::entries::{Entries, Item, Listing};
use crate::base::text::grouped;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{scrolled, take_row, take_rows};
use crate::tui::widgets::text::{fit, skip, width, wrap};
use crate::tui::widgets::{Painter, Phrase, Target};

/// In columns, inside the border.
const NARROWEST: usize = 36;
const WIDEST_PROSE: usize = 96;
const WIDEST_TABLE: usize = 400;
/// Entries and lines are measured on this many.
const MEASURED: usize = 200;
/// Where entries are cut short, the one under the cursor is written in full in this many rows.
const SPELLED_ROWS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum TextKind {
    Prose,
    Table,
}

#[derive(Clone, Copy, Default)]
pub struct TextScroll {
    /// In lines and in columns.
    pub down: usize,
    pub right: usize,
    /// The text did not fit when it was last drawn.
    pub overflows: bool,
}

/// The widest label and the widest detail.
#[derive(Default)]
struct Widths {
    label: usize,
    detail: usize,
}

impl Widths {
    fn of<'a>(items: impl Iterator<Item = &'a Item>) -> Widths {
        let mut widths = Widths::default();
        for item in items {
            widths.label = widths.label.max(width(&item.label));
            widths.detail = widths.detail.max(width(&item.detail));
        }
        widths
    }
}

pub struct MenuView<'a> {
    pub title: &'a str,
    pub text: &'a [Phrase],
    pub heading: &'a str,
    pub text_kind: TextKind,
    pub entries: &'a Entries,
}

impl MenuView<'_> {
    /// Returns `scroll`, brought within what there is to show.
    pub fn draw(&self, painter: &mut Painter, area: Rect, scroll: TextScroll) -> TextScroll {
        let items = self.entries.all();
        let measured = || items.iter().take(MEASURED);
        let widths = Widths::of(measured().filter(|item| !item.is_heading()));
        let headings = Widths::of(measured().filter(|item| item.is_heading()));
        let entry_width = widths.label + widths.detail + 4;
        let text_width = self.text_width();
        let wanted_columns = text_width
            .max(entry_width)
            .max(headings.label)
            .max(NARROWEST);
        let columns = wanted_columns.min(usize::from(area.width) - 4);

        let text = self.lines(columns);
        let gap_rows = usize::from(!text.is_empty() && !items.is_empty());
        let heading_rows = usize::from(!self.heading.is_empty());
        let fixed_rows = gap_rows + heading_rows + usize::from(self.entries.filter().is_some());
        let spelled_rows = if entry_width > columns {
            SPELLED_ROWS
        } else {
            0
        };
        let wanted_rows = text.len() + fixed_rows + items.len() + spelled_rows;
        let mut rows = wanted_rows.min(usize::from(area.height).saturating_sub(2));

        let outer = centred(area, columns as u16 + 4, rows as u16 + 2);
        let mut inner = painter.popup(outer, self.title).inner(Margin::new(1, 0));
        let least_rows = (3 * spelled_rows).min(items.len() + spelled_rows);
        if spelled_rows > 0 && usize::from(inner.height) >= least_rows {
            self.spell_out_current(painter, &mut inner);
            rows -= spelled_rows;
        }

        // The entries get up to half of the rows, and the text what it needs of the rest.
        let for_text = rows.saturating_sub(fixed_rows + items.len().min(rows / 2));
        let text_rows = text.len().min(for_text);
        let scroll = TextScroll {
            down: scroll.down.min(text.len() - text_rows),
            right: match self.text_kind {
                TextKind::Table => scroll.right.min(text_width.saturating_sub(columns)),
                TextKind::Prose => 0,
            },
            overflows: text_rows < text.len(),
        };
        for line in &text[scroll.down..scroll.down + text_rows] {
            painter.write(
                &mut take_row(&mut inner),
                line.role,
                skip(&line.text, scroll.right),
            );
        }

        let mut bottom_border = Rect {
            y: outer.bottom().saturating_sub(1),
            height: outer.height.min(1),
            ..inner
        };
        let lines_below = text.len() - text_rows - scroll.down;
        let matches = self.entries.match_count();
        if lines_below > 0 {
            let more = format!(" {lines_below} more lines ");
            painter.write_right(&mut bottom_border, Role::Faint, &more);
        } else if text_rows + fixed_rows + matches > rows {
            let [number, count] = [self.entries.cursor() + 1, matches]
                .map(|rows| grouped(&self.entries.count_among(rows).to_string()));
            let place = format!(" {number} of {count} ");
            painter.write_right(&mut bottom_border, Role::Faint, &place);
        }

        take_rows(&mut inner, gap_rows as u16);
        if heading_rows > 0 {
            painter.write_clipped(&mut take_row(&mut inner), Role::Heading, self.heading);
        }
        if let Some(filter) = self.entries.filter() {
            painter.write(&mut take_row(&mut inner), Role::Key, format!("/{filter}_"));
        }
        self.draw_entries(painter, inner);
        scroll
    }

    fn text_width(&self) -> usize {
        let widest = self
            .text
            .iter()
            .take(MEASURED)
            .map(|line| width(&line.text))
            .max();
        widest.unwrap_or(0).min(match self.text_kind {
            TextKind::Prose => WIDEST_PROSE,
            TextKind::Table => WIDEST_TABLE,
        })
    }

    fn lines(&self, columns: usize) -> Cow<'_, [Phrase]> {
        if self.text_kind == TextKind::Table {
            return Cow::Borrowed(self.text);
        }

        let mut lines = Vec::new();
        for line in self.text {
            if line.text.is_empty() {
                lines.push(line.clone());
            }
            for part in wrap(&line.text, columns) {
                lines.push(Phrase::new(line.role, part));
            }
        }
        Cow::Owned(lines)
    }

    /// Takes its rows off the bottom of `area`.
    fn spell_out_current(&self, painter: &mut Painter, area: &mut Rect) {
        area.height -= SPELLED_ROWS as u16;
        let mut below = Rect {
            y: area.bottom(),
            height: SPELLED_ROWS as u16,
            ..*area
        };

        let rule = "─".repeat(area.width.into());
        painter.write(&mut take_row(&mut below), Role::Border, rule);
        if let Some(item) = self.entries.get(self.entries.cursor()) {
            let text = format!("{}  {}", item.label, item.detail);
            painter.paragraph(&mut below, Role::Plain, text.trim());
        }
    }

    fn draw_entries(&self, painter: &mut Painter, mut area: Rect) {
        let entries = self.entries;
        let measured = entries.all().iter().take(MEASURED);
        let widths = Widths::of(measured.filter(|item| !item.detail.is_empty()));
        let room = usize::from(area.width);
        let beside_details = room.saturating_sub(widths.detail + 4);
        let label_width = widths.label.min(beside_details.max(room * 6 / 10));

        let (label_role, detail_role) = match entries.listing {
            Listing::Choices => (Role::Plain, Role::Faint),
            Listing::Glossary => (Role::Key, Role::Plain),
        };
        if entries.match_count() == 0 && entries.filter().is_some() && !entries.is_matching() {
            painter.paragraph(
                &mut area,
                Role::Faint,
                "Nothing matches. Backspace widens the search.",
            );
        }

        let height = usize::from(area.height);
        let first = scrolled(0, entries.cursor(), height, entries.match_count());
        for place in first..first + height {
            let Some(item) = entries.get(place) else {
                break;
            };
            let mut line = take_row(&mut area);
            if item.is_heading() {
                painter.write_clipped(&mut line, Role::Heading, &item.label);
                continue;
            }

            painter.clickable(line, Target::Item(place));
            if entries.is_numbered() {
                painter.write(&mut line, Role::Key, format!("{} ", (place + 1) % 10));
            } else {
                painter.write(&mut line, Role::Key, "  ");
            }

            let columns = if item.detail.is_empty() {
                width(&item.label).max(label_width).min(line.width.into())
            } else {
                label_width
            };
            let role = if place == entries.cursor() {
                Role::Cursor
            } else {
                label_role
            };
            painter.write(&mut line, role, fit(&item.label, columns));

            let detail = format!("  {}", item.detail);
            painter.write_clipped(&mut line, detail_role, detail.trim_end());
        }
    }
}

fn centred(area: Rect, width: u16, height: u16) -> Rect {
    let height = height.min(area.height);
    let x = area.x + (area.width - width) / 2;
    let y = area.y + (area.height - height) / 2;
    Rect::new(x, y, width, height)
}
