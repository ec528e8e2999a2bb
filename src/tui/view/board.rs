//! A board, on which the value of each row picks a column.

use ratatui::layout::Rect;

use super::scene::Scene;
use super::{Hit, Pen, scrolled};
use crate::model::VarId;
use crate::tui::theme::Role;

pub(super) fn board(pen: &mut Pen, area: Rect, scene: &Scene, vars: &[VarId]) -> Vec<VarId> {
    let model = scene.model;
    let pointed = scene.pointed();
    let (row, column) = pointed.map_or((0, 0), |value| {
        (
            model.owner(value),
            value - model.value_ids(model.owner(value)).start,
        )
    });
    let across = (area.width as usize / 4).min(vars.len());
    let down = (area.height as usize).min(vars.len());
    let first_column = scrolled(0, column, across, vars.len());
    let first_row = scrolled(0, row, down, vars.len());
    let left = area.x + (area.width - 4 * across as u16) / 2;
    let top = area.y + (area.height - down as u16) / 2;
    for (y, &var) in (top..).zip(&vars[first_row..first_row + down]) {
        let mut line = Rect::new(left, y, 4 * across as u16, 1);
        for value in model.value_ids(var).skip(first_column).take(across) {
            let look = scene.look(value);
            let is_queen = scene.has(value) && scene.settled(var).is_some();
            let (role, sign) = match (is_queen, scene.has(value)) {
                (true, _) if scene.is_chosen(var) => (look.role, "[♛]".into()),
                (true, _) => (look.role, " ♛ ".into()),
                (_, true) => (look.role, format!("{:1}○{:1}", look.before, look.after)),
                _ if look.before == "(" => (look.role, "(○)".into()),
                _ => (
                    if look.role == Role::Lost {
                        Role::Warning
                    } else {
                        Role::Border
                    },
                    if look.role == Role::Lost {
                        " × "
                    } else {
                        " · "
                    }
                    .into(),
                ),
            };
            let covered = pen.write(
                &mut line,
                if pointed == Some(value) {
                    Role::Cursor
                } else {
                    role
                },
                sign,
            );
            pen.clickable(covered, Hit::Value(value));
            pen.write(&mut line, Role::Plain, " ");
        }
    }
    vars[first_row..first_row + down].to_vec()
}
