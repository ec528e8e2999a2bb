//! Where the cells of a grid fall on the screen. Between any two lies one line.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::puzzle::Cell;
use crate::tui::widgets::layout::scrolled;

/// Of a grid in cells, or of a cell in characters.
#[derive(Clone, Copy)]
pub struct Size {
    pub columns: usize,
    pub rows: usize,
}

/// A grid along one of its two directions.
pub struct Axis {
    /// The cells in all.
    pub count: usize,
    pub in_view: Range<usize>,
    /// The characters from one line to the next.
    pitch: usize,
}

impl Axis {
    /// Scrolls by half a screen, so that the grid mostly stands still.
    fn new(room: u16, count: usize, cell_size: usize, focus: usize) -> Axis {
        let pitch = cell_size + 1;
        let shown = (usize::from(room).saturating_sub(1) / pitch).min(count);
        let half = (shown / 2).max(1);
        let first = scrolled(focus / half * half, focus, shown, count);
        Axis {
            count,
            in_view: first..first + shown,
            pitch,
        }
    }

    /// The characters that the cells in view take, with their lines.
    fn extent(&self) -> u16 {
        (self.in_view.len() * self.pitch + 1) as u16
    }

    /// Where a character falls that is `offset` past the line before a cell, if it is within `room`.
    fn locate(&self, cell: usize, offset: usize, room: u16) -> Option<u16> {
        let place = (cell * self.pitch + offset).checked_sub(self.in_view.start * self.pitch)?;
        (place < usize::from(room)).then_some(place as u16)
    }
}

pub struct Geometry {
    pub area: Rect,
    pub columns: Axis,
    pub rows: Axis,
    pub cell: Size,
}

impl Geometry {
    /// Centres the grid, or if it is too large, scrolls it to the cell `focus`.
    pub fn new(area: Rect, grid: Size, cell: Size, focus: Cell) -> Geometry {
        let focus = focus.index();
        let columns = Axis::new(area.width, grid.columns, cell.columns, focus % grid.columns);
        let rows = Axis::new(area.height, grid.rows, cell.rows, focus / grid.columns);
        let centred = Rect::new(
            area.x + area.width.saturating_sub(columns.extent()) / 2,
            area.y + area.height.saturating_sub(rows.extent()) / 2,
            columns.extent(),
            rows.extent(),
        );
        Geometry {
            area: centred.intersection(area),
            columns,
            rows,
            cell,
        }
    }

    pub fn in_view(&self) -> Vec<Cell> {
        let mut cells = Vec::new();
        for row in self.rows.in_view.clone() {
            for column in self.columns.in_view.clone() {
                cells.push(Cell::new(row * self.columns.count + column));
            }
        }
        cells
    }

    /// The rest of a screen row, from the corner above and left of a row and a column, moved `right`
    /// and `down`. It is empty if that is out of view.
    pub fn past_corner(&self, row: usize, column: usize, right: usize, down: usize) -> Rect {
        let x = self.columns.locate(column, right, self.area.width);
        let y = self.rows.locate(row, down, self.area.height);
        match x.zip(y) {
            Some((x, y)) => Rect::new(self.area.x + x, self.area.y + y, self.area.width - x, 1),
            None => Rect::default(),
        }
    }

    /// The same, from a cell's top left corner.
    pub fn at(&self, cell: Cell, right: usize, down: usize) -> Rect {
        let (row, column) = self.row_and_column(cell);
        self.past_corner(row, column, right, down)
    }

    fn row_and_column(&self, cell: Cell) -> (usize, usize) {
        let columns = self.columns.count;
        (cell.index() / columns, cell.index() % columns)
    }

    /// A cell without its lines.
    pub fn inside(&self, cell: Cell) -> Rect {
        Rect {
            width: self.cell.columns as u16,
            height: self.cell.rows as u16,
            ..self.at(cell, 1, 1)
        }
    }
}
