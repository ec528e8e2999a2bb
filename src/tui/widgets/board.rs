//! A board such as the queens', on which the value of each row's variable picks a column.

use ratatui::layout::Rect;

use super::frame_map::Target;
use super::layout::scrolled;
use super::painter::{Painter, Phrase};
use super::scene::{Look, Scene};
use crate::model::{ValueId, VarId};
use crate::tui::theme::Role;

/// The columns of one square, with the gap after it.
const SQUARE_WIDTH: u16 = 4;

fn square(scene: &dyn Scene, value: ValueId) -> Phrase {
    let var = scene.model().owner(value);
    let look = scene.look(value);

    if !scene.has(value) {
        match look {
            Look::ALTERNATIVE => Phrase::new(look.role, "(○)"),
            Look::LOST => Phrase::new(Role::Warning, " × "),
            _ => Phrase::new(Role::Border, " · "),
        }
    } else if scene.settled(var).is_none() {
        Phrase::new(look.role, format!("{:1}○{:1}", look.before, look.after))
    } else if scene.is_chosen(var) {
        Phrase::new(look.role, "[♛]")
    } else {
        Phrase::new(look.role, " ♛ ")
    }
}

/// Centres the board, or if it is too large, scrolls it to the value pointed at.
pub fn draw(painter: &mut Painter, area: Rect, scene: &dyn Scene, vars: &[VarId]) {
    let model = scene.model();
    let pointed = scene.pointed();
    let across = usize::from(area.width / SQUARE_WIDTH).min(vars.len());
    let down = usize::from(area.height).min(vars.len());

    let mut first_row = 0;
    let mut first_column = 0;
    if let Some(value) = pointed {
        let var = model.owner(value);
        let row = vars.iter().position(|&own| own == var).unwrap_or(0);
        let column = model.position(value);
        first_row = scrolled(0, row, down, vars.len());
        first_column = scrolled(0, column, across, vars.len());
    }

    let width = SQUARE_WIDTH * across as u16;
    let left = area.x + (area.width - width) / 2;
    let top = area.y + (area.height - down as u16) / 2;
    for (y, &var) in (top..).zip(&vars[first_row..first_row + down]) {
        let mut line = Rect::new(left, y, width, 1);
        for value in model.value_ids(var).skip(first_column).take(across) {
            let mut square = square(scene, value);
            if pointed == Some(value) {
                square.role = Role::Cursor;
            }
            let covered = painter.write(&mut line, square.role, square.text);
            painter.clickable(covered, Target::Value(value));
            painter.write(&mut line, Role::Plain, " ");
        }
        painter.in_view(var);
    }
}
