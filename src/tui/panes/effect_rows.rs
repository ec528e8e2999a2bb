//! Draws what a step did or would do, a variable to a row.

use ratatui::layout::Rect;

use crate::document::wording::plain::{self, Tense};
use crate::document::{EffectKind, Effects};
use crate::model::Model;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{scrolled, take_row};
use crate::tui::widgets::text::{padded, width};
use crate::tui::widgets::{Painter, Target};

/// Columns between a name and its text.
const GAP: usize = 2;

pub struct EffectRows<'a> {
    pub model: &'a Model,
    pub effects: &'a Effects,
    pub tense: Tense,
    /// The place that is kept in view and marked, and the style of its name.
    pub current: Option<Current>,
}

#[derive(Clone, Copy)]
pub struct Current {
    pub place: usize,
    pub role: Role,
}

impl EffectRows<'_> {
    pub fn draw(&self, painter: &mut Painter, mut area: Rect) {
        let EffectRows { model, effects, .. } = *self;
        let (room, height) = (usize::from(area.width), usize::from(area.height));
        let wanted = self.current.map_or(0, |current| current.place);
        let first = scrolled(0, wanted, height, effects.list.len());
        let shown = &effects.list[first..effects.list.len().min(first + height)];

        let full = |effect| plain::effect(model, effects, effect, self.tense);
        let brief =
            |&effect| plain::outcome(model, effect, self.tense).unwrap_or_else(|| full(effect));
        let texts = Vec::from_iter(shown.iter().map(brief));

        // Names line up, unless they and the texts are both long.
        let widest_text = texts.iter().map(|text| width(text)).max().unwrap_or(0);
        let widest_name = shown
            .iter()
            .map(|own| width(model.short_label(own.var)))
            .max();
        let beside_texts = room.saturating_sub(widest_text + GAP).max(room / 3);
        let aligned = widest_name.unwrap_or(0).min(beside_texts);

        for (place, (effect, text)) in (first..).zip(shown.iter().zip(&texts)) {
            let mut line = take_row(&mut area);
            painter.clickable(line, Target::Link(effect.var));

            // A name that is too long for the column takes what its own text leaves.
            let label = model.short_label(effect.var);
            let most = room.saturating_sub(width(text) + GAP).max(room / 3);
            let name = padded(label, width(label).max(aligned).min(most));

            let moves = matches!(
                effect.kind,
                EffectKind::Displaced { .. } | EffectKind::Moved { .. }
            );
            let role = match self.tense {
                Tense::Happened if moves => Role::Plain,
                Tense::Happened => Role::Faint,
                Tense::Would => Role::Pending,
            };
            let name_role = match self.current {
                Some(current) if current.place == place => current.role,
                _ => Role::Plain,
            };
            painter.write(&mut line, name_role, name);
            painter.write(&mut line, Role::Plain, " ".repeat(GAP));

            let full = full(*effect);
            let fits = width(&full) <= usize::from(line.width);
            painter.write_clipped(&mut line, role, if fits { &full } else { text });
        }
    }
}
