//! An addition in columns, with the digits that are settled or that a step speaks of.

use ratatui::layout::{Rect, Size};

use super::marks;
use super::sheet::{Sheet, centred, columns};
use super::tiles::{Tile, Tone};
use crate::model::VarId;
use crate::model::sketch::Sum;
use crate::tui::theme::Role;
use crate::tui::widgets::puzzle::ink::Ink;
use crate::tui::widgets::scene::{Look, Scene};
use crate::tui::widgets::text::head;
use crate::tui::widgets::{Painter, Target};

/// The columns of the plus sign.
const MARGIN: u16 = 2;

pub fn size(sum: &Sum, tile: Size) -> Size {
    let rows = usize::from(!sum.carries.is_empty()) + sum.terms.len() + 1;
    Size {
        width: MARGIN + sum.total.len() as u16 * tile.width,
        height: rows as u16 * tile.height + 1,
    }
}

pub fn draw(painter: &mut Painter, area: Rect, scene: &dyn Scene, sum: &Sum, tile: Size) {
    let size = size(sum, tile);
    let mut sheet = Sheet::new(painter, centred(area, size));
    let draw_row = |sheet: &mut Sheet, y: u16, right: u16, vars: &[VarId]| {
        for (place, &var) in (1..).zip(vars.iter().rev()) {
            let area = Rect::new(right - place * tile.width, y, tile.width, tile.height);
            let is_odd = (area.x / tile.width + y / tile.height) % 2 == 1;
            digit(scene, var, tile, is_odd).draw(sheet, area);
            sheet.clickable(area, Target::Variable(var));
        }
    };

    let mut y = 0;
    if !sum.carries.is_empty() {
        draw_row(&mut sheet, y, size.width - tile.width, &sum.carries);
        y += tile.height;
    }
    for (place, term) in sum.terms.iter().enumerate() {
        if place > 0 {
            sheet.write_as(0, y + (tile.height - 1) / 2, "+", Role::Title);
        }
        draw_row(&mut sheet, y, size.width, term);
        y += tile.height;
    }
    let rule = Rect::new(0, y, size.width, 1);
    sheet.fill(rule, "━", sheet.theme().style(Role::Plain));
    draw_row(&mut sheet, y + 1, size.width, &sum.total);
}

/// "S", and once it has a value "S=9", or "9" if there is no more room.
fn digit(scene: &dyn Scene, var: VarId, tile: Size, is_odd: bool) -> Tile {
    let model = scene.model();
    let room = tile.width - 1;
    let name = head(model.label(var), room.into());

    let (text, ink) = match marks::featured(scene, var) {
        None => (name.into(), Ink::CANDIDATE),
        Some(value) => {
            let digit = model.show_value(value);
            let (sign, ink) = match scene.look(value) {
                Look::LOST => ("≠", Ink::WRONG),
                Look::CULPRIT => ("=", Ink::WRONG),
                _ => ("=", Ink::CLUE),
            };
            let both = format!("{name}{sign}{digit}");
            match columns(&both) <= room {
                true => (both, ink),
                false => (head(&digit, room.into()).into(), ink),
            }
        }
    };
    Tile {
        text,
        number: None,
        ink,
        tone: Tone::of(scene, var),
        is_odd,
    }
}
