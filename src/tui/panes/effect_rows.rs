//! Draws what a step did or would do, a variable to a row.

use std::mem::discriminant;
use std::ops::Range;

use ratatui::layout::Rect;

use super::abridge::abridged;
use crate::document::wording::kconfig;
use crate::document::wording::plain::{self, Tense};
use crate::document::{Effect, EffectKind, Effects};
use crate::model::Model;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{scrolled, take_row};
use crate::tui::widgets::text::{padded, shorten, width};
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
    /// On a tree a row has the name, the new value, and the cause if all of it fits.
    fn draw_shifts(&self, painter: &mut Painter, mut area: Rect, places: Range<usize>) {
        let EffectRows { model, effects, .. } = *self;
        let room = usize::from(area.width);
        for place in places {
            let shift = &effects.shifts[place];
            let mut line = take_row(&mut area);
            painter.clickable(line, Target::Link(shift.var));

            let value = format!("={} ", kconfig::shown(model, shift.var, shift.to));
            let name_width = room.saturating_sub(width(&value)).max(room / 2);
            let role = match self.current {
                Some(current) if current.place == place => current.role,
                _ => Role::Plain,
            };
            painter.write(&mut line, role, shorten(model.name(shift.var), name_width));
            painter.write_clipped(&mut line, Role::Plain, &value);

            let causes = [
                kconfig::cause(model, shift),
                kconfig::origin(model, &shift.origin),
            ];
            if let Some(cause) = causes.iter().find(|own| width(own) <= line.width.into()) {
                painter.write(&mut line, Role::Faint, cause);
            }
        }
    }

    pub fn draw(&self, painter: &mut Painter, mut area: Rect) {
        let EffectRows { model, effects, .. } = *self;
        let (room, height) = (usize::from(area.width), usize::from(area.height));
        let wanted = self.current.map_or(0, |current| current.place);
        let first = scrolled(0, wanted, height, effects.list.len());
        let shown = &effects.list[first..effects.list.len().min(first + height)];

        if !effects.shifts.is_empty() {
            return self.draw_shifts(painter, area, first..first + shown.len());
        }

        let worded = |words: fn(&Model, &Effects, Effect, Tense) -> String| {
            Vec::from_iter(
                shown
                    .iter()
                    .map(|&own| words(model, effects, own, self.tense)),
            )
        };
        let (full, brief) = (worded(plain::effect), worded(plain::outcome));
        let vars = Vec::from_iter(shown.iter().map(|effect| effect.var));

        let widest_text = brief.iter().map(|text| width(text)).max().unwrap_or(0);
        let widest_name = vars.iter().map(|&var| width(model.short_label(var))).max();
        let beside_texts = room.saturating_sub(widest_text + GAP).max(room * 2 / 5);
        let name_width = widest_name.unwrap_or(0).min(beside_texts);

        // Effects of one kind are worded alike, so all are brief if one has to be.
        let mut cramped = Vec::new();
        for (effect, text) in shown.iter().zip(&full) {
            if name_width + GAP + width(text) > room {
                cramped.push(discriminant(&effect.kind));
            }
        }

        for (row, effect) in shown.iter().enumerate() {
            let mut line = take_row(&mut area);
            painter.clickable(line, Target::Link(effect.var));
            let name = padded(&abridged(model, effect.var, &vars, name_width), name_width);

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
                Some(current) if current.place == first + row => current.role,
                _ => Role::Plain,
            };
            painter.write(&mut line, name_role, name);
            painter.write(&mut line, Role::Plain, " ".repeat(GAP));

            let is_cramped = cramped.contains(&discriminant(&effect.kind));
            let texts = if is_cramped { &brief } else { &full };
            painter.write_clipped(&mut line, role, &texts[row]);
        }
    }
}
