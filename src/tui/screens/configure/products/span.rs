//! A facet that sums its values up: many numbers as their range among the matches, and the names of
//! the products as their count.

use ratatui::layout::Rect;

use crate::base::text::grouped;
use crate::model::VarId;
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::text::width;
use crate::tui::widgets::{Painter, Phrase};

const GAP: &str = "  ";

pub struct Span {
    summary: Phrase,
    /// How many matches have no number.
    missing: Option<Phrase>,
}

impl Span {
    /// `None` unless the variable is such a column, and the matches are known.
    pub fn of(document: &OpenDocument, var: VarId, has_cursor: bool) -> Option<Span> {
        if document.is_shown_as_count(var) {
            return Some(Span::counting(document, var, has_cursor));
        }
        if !document.is_shown_as_range(var) {
            return None;
        }
        let extent = document.extent(var)?;
        let label = |value| document.model().value_label(var, value);

        let role = match document.matches() {
            _ if has_cursor => Role::Cursor,
            Some(_) => Role::Plain,
            None => Role::Pending,
        };
        let mut range = label(extent.least);
        if extent.greatest != extent.least {
            range += &format!(" to {}", label(extent.greatest));
        }

        let missing = (extent.missing > 0).then(|| grouped(&extent.missing.to_string()));
        Some(Span {
            summary: Phrase::new(role, range),
            missing: missing.map(|count| Phrase::new(Role::Faint, format!("{count} missing"))),
        })
    }

    fn counting(document: &OpenDocument, var: VarId, has_cursor: bool) -> Span {
        let count = document
            .candidates()
            .count_within(document.model().value_ids(var));
        let role = if has_cursor {
            Role::Cursor
        } else {
            Role::Plain
        };
        Span {
            summary: Phrase::new(role, format!("any of {}", grouped(&count.to_string()))),
            missing: None,
        }
    }

    /// The columns that it cannot do without.
    pub fn width(&self) -> usize {
        width(&self.summary.text)
    }

    pub fn draw(&self, painter: &mut Painter, mut line: Rect) {
        painter.write_clipped(&mut line, self.summary.role, &self.summary.text);

        if let Some(missing) = &self.missing
            && GAP.len() + width(&missing.text) <= usize::from(line.width)
        {
            painter.write(&mut line, missing.role, format!("{GAP}{}", missing.text));
        }
    }
}
