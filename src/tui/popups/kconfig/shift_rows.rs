//! Lays out what a way changes. What does not fit a row goes on in the next, so no name is cut.

use crate::base::text::counted;
use crate::configurator::account::Shift;
use crate::document::wording::kconfig::{cause, movement};
use crate::model::Model;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::widgets::text::{width, wrap};

/// Names, and movements, are aligned up to this share of a row.
const ALIGNED_PERCENT: usize = 45;
const GAP: &str = "  ";
/// What the later rows of a shift start with.
const INDENT: &str = "      ";

pub type Row = Vec<Phrase>;

/// The prompts must come first.
pub fn rows(model: &Model, shifts: &[Shift], columns: usize) -> Vec<Row> {
    let heading = |text: String| vec![Phrase::new(Role::Heading, text)];
    if shifts.is_empty() {
        return vec![heading("Nothing else changes".into())];
    }

    let widest = |text: &dyn Fn(&Shift) -> usize| {
        let widths = shifts.iter().map(text);
        let aligned = widths.filter(|&own| own <= columns * ALIGNED_PERCENT / 100);
        aligned.max().unwrap_or(0)
    };
    let layout = Layout {
        model,
        columns,
        for_name: widest(&|own| width(model.name(own.var))),
        for_movement: widest(&|own| width(&movement(model, own))),
    };

    let mut rows = Vec::new();
    for group in shifts.chunk_by(|one, other| one.is_prompt() == other.is_prompt()) {
        rows.push(heading(match group.len() {
            count if group[0].is_prompt() => {
                format!("{} must change", counted(count, "other prompt"))
            }
            1 => "1 option follows".into(),
            count => format!("{} follow", counted(count, "option")),
        }));
        rows.extend(group.iter().flat_map(|shift| layout.rows(shift)));
    }
    rows
}

struct Layout<'a> {
    model: &'a Model,
    columns: usize,
    for_name: usize,
    for_movement: usize,
}

impl Layout<'_> {
    fn rows(&self, shift: &Shift) -> Vec<Row> {
        let model = self.model;
        let (role, note) = match shift.is_prompt() {
            true => (Role::Title, model.label(shift.var).to_string()),
            false => (Role::Plain, cause(model, shift)),
        };
        let cells = [
            (Phrase::new(role, model.name(shift.var)), self.for_name),
            (
                Phrase::new(Role::Plain, movement(model, shift)),
                self.for_movement,
            ),
            (Phrase::new(Role::Faint, note), 0),
        ];

        let (mut rows, mut row, mut used) = (Vec::new(), Row::new(), 0);
        for (Phrase { role, text }, least) in cells {
            if used + GAP.len() + width(&text) <= self.columns {
                let padding = " ".repeat(least.saturating_sub(width(&text)));
                used += GAP.len() + width(&text) + padding.len();
                row.push(Phrase::new(role, format!("{GAP}{text}{padding}")));
                continue;
            }

            let indent = if row.is_empty() { GAP } else { INDENT };
            for part in wrap(&text, self.columns.saturating_sub(indent.len())) {
                used = indent.len() + width(&part);
                let next = vec![Phrase::new(role, format!("{indent}{part}"))];
                rows.push(std::mem::replace(&mut row, next));
            }
        }
        rows.push(row);
        rows.retain(|own| !own.is_empty());
        rows
    }
}
