//! A ranged variable: a bar of its viable part against the declared one, and its two ends.

use std::ops::RangeInclusive;

use ratatui::layout::Rect;

use super::painter::Painter;
use super::scene::{Bound, Scene};
use crate::model::VarId;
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
