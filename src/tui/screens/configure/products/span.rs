//! The facet of a column with many numbers: from the least of the matches to the greatest.

use ratatui::layout::Rect;

use crate::base::text::grouped;
use crate::model::VarId;
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::text::width;
use crate::tui::widgets::{Painter, Phrase};

const GAP: &str = "  ";

pub struct Span {
    proposed: Option<Phrase>,
    range: Phrase,
    /// How many matches have no number.
    missing: Option<Phrase>,
}

impl Span {
    /// `None` unless the variable is such a column, and the matches are known.
    pub fn of(document: &OpenDocument, var: VarId, has_cursor: bool) -> Option<Span> {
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

        let proposed = document.snapshot().current(var).map(label);
        let missing = (extent.missing > 0).then(|| grouped(&extent.missing.to_string()));
        Some(Span {
            proposed: proposed.map(|text| Phrase::new(Role::Proposed, format!("‹{text}›"))),
            range: Phrase::new(role, range),
            missing: missing.map(|count| Phrase::new(Role::Faint, format!("{count} missing"))),
        })
    }

    /// The columns that the proposed value and the range take.
    pub fn width(&self) -> usize {
        let proposed = self.proposed.as_ref();
        proposed.map_or(0, |own| width(&own.text) + GAP.len()) + width(&self.range.text)
    }

    pub fn draw(&self, painter: &mut Painter, mut line: Rect) {
        if let Some(proposed) = &self.proposed {
            painter.write_clipped(&mut line, proposed.role, &proposed.text);
            painter.write(&mut line, Role::Plain, GAP);
        }
        painter.write_clipped(&mut line, self.range.role, &self.range.text);

        if let Some(missing) = &self.missing
            && GAP.len() + width(&missing.text) <= usize::from(line.width)
        {
            painter.write(&mut line, missing.role, format!("{GAP}{}", missing.text));
        }
    }
}
