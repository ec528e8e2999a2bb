//! Arithmetic on rows, cursors and scroll offsets.

use ratatui::layout::Rect;

use crate::puzzle::Cell;
use crate::tui::keymap::Action;

/// The rows that one notch of the mouse wheel moves.
pub const WHEEL_ROWS: usize = 3;

/// Takes `count` rows off the top of an area, or as many as it has.
pub fn take_rows(area: &mut Rect, count: u16) -> Rect {
    let rows = Rect {
        height: area.height.min(count),
        ..*area
    };
    area.y += rows.height;
    area.height -= rows.height;
    rows
}

pub fn take_row(area: &mut Rect) -> Rect {
    take_rows(area, 1)
}

/// The first of `count` rows to show in place of `first`, so that `wanted` is in view and the view
/// moves as little as it can.
pub fn scrolled(first: usize, wanted: usize, height: usize, count: usize) -> usize {
    let margin = (height / 4).min(2);
    first
        .min(wanted.saturating_sub(margin))
        .max((wanted + margin + 1).saturating_sub(height))
        .min(count.saturating_sub(height))
}

/// As [`scrolled`], but a jump out of sight lands in the middle, where its neighbours show.
pub fn scrolled_or_centred(first: usize, wanted: usize, height: usize, count: usize) -> usize {
    let is_near = (first.saturating_sub(2)..first + height + 2).contains(&wanted);
    let first = if is_near {
        first
    } else {
        wanted.saturating_sub(height / 2)
    };
    scrolled(first, wanted, height, count)
}

/// A cursor among `count` places, moved as far as it can go.
pub fn moved(place: usize, by: isize, count: usize) -> usize {
    place.saturating_add_signed(by).min(count.saturating_sub(1))
}

/// How far a key moves a cursor.
#[derive(Clone, Copy)]
pub struct Movement {
    pub down: isize,
    pub right: isize,
}

impl Movement {
    /// `None` if the action is not one that moves.
    pub fn of(action: Action, page_rows: isize) -> Option<Movement> {
        let vertical = |down| Some(Movement { down, right: 0 });
        let horizontal = |right| Some(Movement { down: 0, right });
        match action {
            Action::Up => vertical(-1),
            Action::Down => vertical(1),
            Action::Left => horizontal(-1),
            Action::Right => horizontal(1),
            Action::PageUp => vertical(-page_rows),
            Action::PageDown => vertical(page_rows),
            Action::First => vertical(isize::MIN),
            Action::Last => vertical(isize::MAX),
            _ => None,
        }
    }

    /// Moves among `count` cells that are numbered row by row.
    pub fn in_grid(self, cell: Cell, columns: usize, count: usize) -> Cell {
        let row = moved(cell.index() / columns, self.down, count / columns);
        let column = moved(cell.index() % columns, self.right, columns);
        Cell::new(row * columns + column)
    }
}
