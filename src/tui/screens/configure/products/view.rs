//! Draws the table of products.

use std::cell::Cell;

use ratatui::layout::Rect;

use super::columns::{GAP, ShownColumn, Strip};
use crate::base::text::{counted, grouped};
use crate::configurator::{Matches, Order, ProductTable, SortDirection};
use crate::document::wording::plain;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{scrolled, take_row};
use crate::tui::widgets::text::{cut, width};
use crate::tui::widgets::{Focus, Painter, Target};

/// In columns: the most for the names of products, and for other words.
const WIDEST_NAME: usize = 32;
const WIDEST_WORDS: usize = 22;
/// A column is as wide as this many of its first products need, or any in view.
const MEASURED: usize = 40;
const POINTER: &str = " › ";

/// How far it is scrolled.
#[derive(Clone, Copy, Default)]
pub struct Scroll {
    pub row: usize,
    pub column: usize,
}

pub struct TableView<'a> {
    pub document: &'a OpenDocument,
    pub table: &'a ProductTable,
    pub keymap: &'a Keymap,
    pub focus: Focus,
    /// The index of the product under the cursor, and the position of its column.
    pub row: usize,
    pub column: usize,
    pub scroll: &'a Cell<Scroll>,
}

/// The place in the table of the column at this position. The one that names a product is first.
pub fn place_at(table: &ProductTable, position: usize) -> usize {
    match position {
        0 => table.identifier,
        _ if position <= table.identifier => position - 1,
        _ => position,
    }
}

pub fn position_of(table: &ProductTable, place: usize) -> usize {
    match place {
        _ if place == table.identifier => 0,
        _ if place < table.identifier => place + 1,
        _ => place,
    }
}

pub fn cell_text(matches: &Matches, index: usize, place: usize) -> String {
    let var = matches.table.columns[place].var;
    match matches.value(index, place) {
        Some(value) => plain::value(&matches.model, var, value),
        None => "any".into(),
    }
}

impl TableView<'_> {
    pub fn draw(&self, painter: &mut Painter, area: Rect) {
        let Some(found) = self.document.matches_to_show() else {
            return self.draw_without_matches(painter, area);
        };
        let matches = &found.matches;
        let title = cut(&self.title(matches), usize::from(area.width) - 4);
        let inner = painter.border(area, &title, self.focus);
        let height = usize::from(inner.height).saturating_sub(1);

        let row = self.row.min(matches.len().saturating_sub(1));
        let first_row = scrolled(self.scroll.get().row, row, height, matches.len());
        let rows = first_row..matches.len().min(first_row + height);

        let cell_widths = self.cell_widths(matches, rows.clone());
        let mut widths = Vec::new();
        let mut narrowed = Vec::new();
        for (position, &cells) in cell_widths.iter().enumerate() {
            let place = place_at(self.table, position);
            widths.push(cells.max(width(&self.heading(matches, place, WIDEST_WORDS))));
            if self.document.is_yours(self.table.columns[place].var) {
                narrowed.push(position);
            }
        }
        // A column that is settled says the same of every product.
        narrowed.sort_by_key(|&position| {
            self.document
                .is_settled(self.table.columns[place_at(self.table, position)].var)
        });

        let sorted = matches
            .order
            .and_then(|order| self.table.place_of(order.var));
        let mut pinned = vec![0];
        pinned.extend(sorted.map(|place| position_of(self.table, place)));
        pinned.dedup();
        let places = (0..widths.len()).map(|position| place_at(self.table, position));
        let is_numeric = Vec::from_iter(places.map(|own| self.table.columns[own].is_numeric()));
        let strip = Strip {
            widths: &widths,
            is_numeric: &is_numeric,
            pinned: &pinned,
            preferred: &narrowed,
            cell_widths: &cell_widths,
            cursor: self.column,
            room: usize::from(inner.width).saturating_sub(width(POINTER) + 1),
        };
        let first_column = strip.scrolled(self.scroll.get().column);
        self.scroll.set(Scroll {
            row: first_row,
            column: first_column,
        });

        let shown = strip.shown(first_column);
        let mut lines = inner;
        self.draw_header(painter, take_row(&mut lines), matches, &shown);
        for index in rows {
            let is_current = self.focus == Focus::Focused && index == row;
            let line = take_row(&mut lines);
            painter.clickable(line, Target::Product(index));
            self.draw_product(
                painter,
                line,
                matches,
                index,
                &shown,
                is_current.then_some(self.column),
            );
        }
        self.draw_lower_border(painter, inner, matches, &shown);
    }

    fn draw_without_matches(&self, painter: &mut Painter, area: Rect) {
        let mut inner = painter.border(area, "Products", self.focus);
        let text = if self.document.snapshot().clash.is_some() {
            " No product matches."
        } else if self.document.facts().are_matches_unknown {
            " The matches are unknown, since each product needs a search. Narrow them first."
        } else {
            " Looking for the matches…"
        };
        painter.paragraph(&mut inner, Role::Pending, text);
    }

    /// `312 matches, cheapest first`.
    fn title(&self, matches: &Matches) -> String {
        let count = counted(matches.len(), "match");
        let Some(Order { var, direction }) = matches.order.filter(|_| matches.len() > 1) else {
            return count;
        };

        let shop = self.document.shop();
        let total = shop.total.as_ref();
        let is_price = total.is_some_and(|total| total.is_price && total.var == Some(var));
        let name = matches.model.label(var);
        match (direction, shop.is_numeric_column(var)) {
            (SortDirection::Ascending, _) if is_price => format!("{count}, cheapest first"),
            (SortDirection::Descending, _) if is_price => format!("{count}, dearest first"),
            (SortDirection::Ascending, true) => format!("{count}, lowest {name} first"),
            (SortDirection::Descending, true) => format!("{count}, highest {name} first"),
            (SortDirection::Ascending, false) => format!("{count}, by {name} from A to Z"),
            (SortDirection::Descending, false) => format!("{count}, by {name} from Z to A"),
        }
    }

    fn heading(&self, matches: &Matches, place: usize, columns: usize) -> String {
        let var = self.table.columns[place].var;
        let arrow = match matches.order.filter(|order| order.var == var) {
            Some(order) if order.direction == SortDirection::Ascending => " ↑",
            Some(_) => " ↓",
            None => "",
        };
        cut(
            matches.model.label(var),
            columns.saturating_sub(width(arrow)),
        ) + arrow
    }

    /// By position. A number is never cut to make room.
    fn cell_widths(&self, matches: &Matches, in_view: std::ops::Range<usize>) -> Vec<usize> {
        let measured = (0..matches.len().min(MEASURED)).chain(in_view);
        let mut widths = Vec::new();
        for position in 0..self.table.columns.len() {
            let place = place_at(self.table, position);
            let cells = measured
                .clone()
                .map(|index| width(&cell_text(matches, index, place)));
            let mut widest = cells.max().unwrap_or(0);
            if !self.table.columns[place].is_numeric() {
                widest = widest.min(if position == 0 {
                    WIDEST_NAME
                } else {
                    WIDEST_WORDS
                });
            }
            widths.push(widest);
        }
        widths
    }

    /// Numbers stand to the right.
    fn padded(&self, text: &str, column: &ShownColumn) -> String {
        let text = cut(text, column.width);
        let padding = " ".repeat(column.width.saturating_sub(width(&text)));
        if self.table.columns[place_at(self.table, column.position)].is_numeric() {
            padding + &text
        } else {
            text + &padding
        }
    }

    fn draw_header(
        &self,
        painter: &mut Painter,
        mut line: Rect,
        matches: &Matches,
        shown: &[ShownColumn],
    ) {
        painter.write(&mut line, Role::Plain, " ".repeat(width(POINTER)));
        for column in shown {
            let place = place_at(self.table, column.position);
            let heading = self.padded(&self.heading(matches, place, column.width), column);
            let covered = painter.write(&mut line, Role::Heading, heading);
            painter.clickable(covered, Target::ProductColumn(column.position));
            painter.write(&mut line, Role::Plain, " ".repeat(GAP));
        }
    }

    /// `cursor` is the position of the cell that is pointed at, if one of this product's is.
    fn draw_product(
        &self,
        painter: &mut Painter,
        mut line: Rect,
        matches: &Matches,
        index: usize,
        shown: &[ShownColumn],
        cursor: Option<usize>,
    ) {
        let role = match (self.document.matches(), cursor) {
            (None, _) => Role::Pending,
            (Some(_), Some(_)) => Role::Title,
            (Some(_), None) => Role::Plain,
        };
        let is_proposed = self.is_proposed(matches, index);
        let pointer = if cursor.is_some() { POINTER } else { "   " };
        painter.write(&mut line, Role::Key, pointer);
        let name_x = line.x;

        for column in shown {
            let text = cell_text(matches, index, place_at(self.table, column.position));
            let role = if cursor == Some(column.position) {
                Role::Cursor
            } else {
                role
            };
            painter.write(&mut line, role, self.padded(&text, column));
            painter.write(&mut line, Role::Plain, " ".repeat(GAP));
        }

        // The signs stand in the gaps around the name, so that the columns stay in line.
        if let Some(name) = shown.first().filter(|_| is_proposed) {
            let text = self.padded(&cell_text(matches, index, self.table.identifier), name);
            let end = name_x + width(text.trim_end()) as u16;
            for (x, sign) in [(name_x - 1, "‹"), (end, "›")] {
                let mut gap = Rect {
                    x,
                    width: u16::from(x < line.right()),
                    ..line
                };
                painter.write(&mut gap, Role::Proposed, sign);
            }
        }
    }

    /// Whether it is the one of several matches that the proposal is.
    fn is_proposed(&self, matches: &Matches, index: usize) -> bool {
        let Some(proposal) = &self.document.snapshot().proposal else {
            return false;
        };
        let mut columns = self.table.columns.iter().enumerate();
        matches.len() > 1
            && columns.all(|(place, column)| {
                matches
                    .value(index, place)
                    .is_none_or(|value| value == proposal[column.var])
            })
    }

    /// The way in or the place of the cursor, and the columns out of view to each side of that.
    fn draw_lower_border(
        &self,
        painter: &mut Painter,
        inner: Rect,
        matches: &Matches,
        shown: &[ShownColumn],
    ) {
        let is_hidden = |position: &usize| shown.iter().all(|own| own.position != *position);
        let before = (0..self.column).filter(is_hidden).count();
        let after = self.table.columns.len() - shown.len() - before;
        let hidden = match (before, after) {
            (0, 0) => String::new(),
            (0, _) => format!(" {} → ", counted(after, "more column")),
            (_, 0) => format!(" ← {} ", counted(before, "more column")),
            _ => format!(" ← {before} and {after} more → "),
        };

        let mut border = Rect {
            y: inner.bottom(),
            height: 1,
            ..inner
        };
        if self.focus == Focus::Unfocused {
            let key = format!(" {}", self.keymap.key(Action::Pane));
            let key = painter.write(&mut border, Role::Key, key);
            let words = painter.write(&mut border, Role::Faint, " browse and sort ");
            painter.clickable(key.union(words), Target::Key(Action::Pane));
        } else if matches.len() > 0 {
            let number = grouped(&(self.row + 1).min(matches.len()).to_string());
            let count = grouped(&matches.len().to_string());
            painter.write(&mut border, Role::Faint, format!(" {number} of {count} "));
        }
        if width(&hidden) <= usize::from(border.width) {
            painter.write_right(&mut border, Role::Faint, &hidden);
        }
    }
}
