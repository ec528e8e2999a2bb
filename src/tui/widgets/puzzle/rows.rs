//! Rows of styled text beside a grid, which the `legend` and the `details` of a cell are written in.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::ink::Ink;
use super::viewport::CellSize;
use crate::puzzle::figure::Colour;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::Painter;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::{cut, wrap};

pub type Row = Vec<Span<'static>>;

/// Writes into the top of `area`, as many as fit.
pub fn draw_rows(painter: &mut Painter, area: &mut Rect, rows: &[Row]) {
    for row in rows.iter().take(area.height.into()) {
        let mut line = take_row(area);
        for span in row {
            painter.write_span(&mut line, span);
        }
    }
}

/// Makes rows of at most so many columns.
pub struct Writer<'a> {
    pub(super) theme: &'a Theme,
    pub(super) columns: usize,
    /// Of the grid that the samples are taken from.
    pub cell_size: CellSize,
    pub rows: Vec<Row>,
}

impl<'a> Writer<'a> {
    pub fn new(theme: &'a Theme, columns: u16) -> Writer<'a> {
        Writer {
            theme,
            columns: columns.into(),
            cell_size: CellSize::Small,
            rows: Vec::new(),
        }
    }

    pub fn paragraph(&mut self, role: Role, text: &str) {
        for line in wrap(text, self.columns) {
            self.rows.push(vec![self.theme.span(role, line)]);
        }
    }

    /// An empty row, unless it would be the first or follow another.
    pub fn gap(&mut self) {
        if self.rows.last().is_some_and(|row| !row.is_empty()) {
            self.rows.push(Row::new());
        }
    }

    /// Keeps so many rows, of which the last says that there were more.
    pub fn cut_to(&mut self, count: usize) {
        if self.rows.len() > count {
            self.rows.truncate(count);
            self.rows
                .pop_if(|row| row.iter().all(|span| span.content.is_empty()));
            if let Some(last) = self.rows.last_mut() {
                let text = String::from_iter(last.iter().map(|span| span.content.as_ref()));
                *last = vec![
                    self.theme
                        .span(Role::Plain, cut(&format!("{text} …"), self.columns)),
                ];
            }
        }
    }

    pub(super) fn span(&self, text: impl Into<String>, ink: Ink, ground: Colour) -> Span<'static> {
        Span::styled(text.into(), ink.style(self.theme, ground))
    }

    /// Words with a space between them, in as many rows as they take.
    pub(super) fn flow(&mut self, heading: &str, words: Vec<Span<'static>>) {
        if words.is_empty() {
            return;
        }
        let heading = (!heading.is_empty()).then(|| self.theme.span(Role::Faint, heading));
        let mut row = Row::new();
        for word in heading.into_iter().chain(words) {
            let used: usize = row.iter().map(Span::width).sum();
            if used > 0 && used + word.width() > self.columns {
                self.rows.push(std::mem::take(&mut row));
            }
            row.extend([word, Span::raw(" ")]);
        }
        self.rows.push(row);
    }
}
