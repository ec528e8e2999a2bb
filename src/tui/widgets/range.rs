//! A ranged variable. In the list it shows its current value, and where that lies between the viable
//! ends. For an algorithm it shows a bar of how much of the declared range is left.

use std::ops::RangeInclusive;

use ratatui::layout::Rect;

use super::painter::Painter;
use super::scene::{Bound, Scene};
use super::text::width;
use crate::model::VarId;
use crate::model::labels::with_unit;
use crate::tui::theme::Role;

/// In columns. With less room than the shortest takes, there is no bar.
const SHORTEST_BAR: usize = 4;
const LONGEST_BAR: usize = 16;

fn bar(viable: RangeInclusive<i64>, declared: RangeInclusive<i64>, columns: usize) -> String {
    let span = i128::from(declared.end() - declared.start()) + 1;
    let column_of = |value: &i64| i128::from(value - declared.start()) * columns as i128 / span;
    let filled = column_of(viable.start())..=column_of(viable.end());

    let mut bar = String::new();
    for column in 0..columns as i128 {
        bar.push(if filled.contains(&column) {
            '█'
        } else {
            '░'
        });
    }
    bar + " "
}

pub fn draw(painter: &mut Painter, mut line: Rect, scene: &dyn Scene, var: VarId) {
    let model = scene.model();
    let domain = model.domain(var);
    let (least, greatest) = domain.bounds();
    let (low, high) = match scene.domains().bounds_of(model, var) {
        Some(bounds) => bounds,
        None if scene.is_working() => (least, greatest),
        None => return,
    };
    let (low_text, high_text) = model.brief_bounds(var, (low, high));
    let within = if domain.is_real() { "within " } else { "" };
    let (bar_role, unproved) = if scene.is_working() {
        (Role::Pending, "?")
    } else {
        (Role::Forced, "")
    };

    let for_words = low_text.len() + high_text.len() + within.len() + 8;
    let room = usize::from(line.width).saturating_sub(for_words);
    if room >= SHORTEST_BAR {
        let bar = bar(low..=high, least..=greatest, room.min(LONGEST_BAR));
        painter.write(&mut line, bar_role, bar);
    }

    let pointed = scene.pointed_bound(var);
    let role_of = |bound: Bound| {
        if pointed == Some(bound) {
            Role::Cursor
        } else if scene.is_chosen(var) {
            Role::Chosen
        } else {
            Role::Plain
        }
    };
    if low_text == high_text {
        let role = role_of(pointed.unwrap_or(Bound::Lower));
        painter.write(&mut line, role, low_text + unproved);
        return;
    }

    painter.write(&mut line, Role::Faint, within);
    painter.write(&mut line, role_of(Bound::Lower), low_text);
    painter.write(&mut line, Role::Faint, " to ");
    painter.write(&mut line, role_of(Bound::Upper), high_text);
    painter.write(&mut line, Role::Pending, unproved);
}

/// The current value as it is written, if there is one.
fn current_text(scene: &dyn Scene, var: VarId) -> Option<String> {
    let text = scene.model().value_label(var, scene.current(var)?);
    Some(match scene.proposed(var) {
        Some(_) => format!("‹{text}›"),
        None => text,
    })
}

/// The columns that [`draw_with_value`] cannot do without. An end is about as wide as the value.
pub fn least_width(scene: &dyn Scene, var: VarId) -> usize {
    let value = current_text(scene, var).map_or(0, |text| width(&text));
    match scene.pointed_bound(var) {
        Some(_) => 2 * value + "  from ".len(),
        None => value,
    }
}

/// A line from one end to the other, with a dot at the value.
fn slider(viable: RangeInclusive<i64>, value: i64, columns: usize) -> String {
    let span = i128::from(*viable.end()) - i128::from(*viable.start());
    let offset = (i128::from(value) - i128::from(*viable.start())).clamp(0, span);
    let before = (offset * (columns as i128 - 1) / span.max(1)) as usize;
    format!(
        " {}●{} ",
        "─".repeat(before),
        "─".repeat(columns - 1 - before)
    )
}

/// The value comes first. Where the ends do not fit after it, only one that is pointed at shows.
pub fn draw_with_value(painter: &mut Painter, mut line: Rect, scene: &dyn Scene, var: VarId) {
    let model = scene.model();
    let (low, high) = match scene.domains().bounds_of(model, var) {
        Some(bounds) => bounds,
        None if scene.is_working() => model.domain(var).bounds(),
        None => return,
    };
    let unproved = if scene.is_working() { "?" } else { "" };
    let pointed = scene.pointed_bound(var);

    if let Some(text) = current_text(scene, var) {
        let role = match scene.proposed(var) {
            _ if scene.has_cursor(var) && (pointed.is_none() || low == high) => Role::Cursor,
            Some(_) => Role::Proposed,
            None if scene.is_chosen(var) => Role::Chosen,
            None => Role::Forced,
        };
        painter.write_clipped(&mut line, role, &text);
        if low == high {
            painter.write(&mut line, Role::Pending, unproved);
            return;
        }
        painter.write(&mut line, Role::Plain, "  ");
    }

    let unit = &model.variables[var].unit;
    let (low_text, high_text) = model.brief_bounds(var, (low, high));
    let (low_text, high_text) = (with_unit(&low_text, unit), with_unit(&high_text, unit));
    let role_of = |bound: Bound| {
        if pointed == Some(bound) {
            Role::Cursor
        } else {
            Role::Faint
        }
    };

    let ends = width(&low_text) + width(&high_text) + unproved.len();
    let between = usize::from(line.width).saturating_sub(ends);
    let link = match scene.current(var) {
        Some(value) if between >= SHORTEST_BAR + 2 => {
            slider(low..=high, value, (between - 2).min(LONGEST_BAR))
        }
        _ if between >= " to ".len() => " to ".into(),
        _ if between >= "..".len() => "..".into(),
        _ => {
            let text = match pointed {
                Some(Bound::Lower) => format!("from {low_text}"),
                Some(Bound::Upper) => format!("to {high_text}"),
                None if scene.current(var).is_some() => return,
                None => format!("{low_text}..{high_text}"),
            };
            let role = pointed.map_or(Role::Faint, role_of);
            return painter.write_clipped(&mut line, role, &text);
        }
    };

    painter.write(&mut line, role_of(Bound::Lower), low_text);
    painter.write(&mut line, Role::Faint, link);
    painter.write(&mut line, role_of(Bound::Upper), high_text);
    painter.write(&mut line, Role::Pending, unproved);
}
