//! Draws a whole grid: its lines, and then its cells.

use ratatui::layout::Rect;

use super::cell::CellView;
use super::geometry::{Geometry, Size};
use super::marks::MarkLayout;
use super::{headings, lines};
use crate::model::{Model, VarId};
use crate::puzzle::Cell;
use crate::tui::theme::Role;
use crate::tui::widgets::frame_map::Target;
use crate::tui::widgets::painter::Painter;

pub struct CellGrid<'a> {
    pub model: &'a Model,
    pub columns: usize,
    /// Row by row, with `None` for a hole.
    pub cells: &'a [Option<VarId>],
    /// The cell that is kept in view.
    pub focus: Cell,
}

impl CellGrid<'_> {
    /// `view` is asked about each cell in view, and told its variable.
    pub fn draw(&self, painter: &mut Painter, area: Rect, view: impl Fn(Cell, VarId) -> CellView) {
        let size = Size {
            columns: self.columns,
            rows: self.cells.len() / self.columns,
        };
        let mut layout = MarkLayout::new(self.model, self.cells);
        let mut room = area;
        if let Some(own) = &self.model.headings {
            room = headings::remainder(own, area);
            layout.narrow_to_fit(room, size);
        }

        let geometry = Geometry::new(room, size, layout.cell_size(room, size), self.focus);
        lines::draw(painter, &geometry);
        if let Some(own) = &self.model.headings {
            headings::draw(painter, own, area, &geometry);
        }

        for cell in geometry.in_view() {
            let Some(var) = self.cells[cell.index()] else {
                continue;
            };
            let view = view(cell, var);
            layout.draw(painter, &geometry, cell, &view.content);

            let mut style = painter.theme().style(view.highlight);
            if view.has_cursor {
                style = style.patch(painter.theme().style(Role::Cursor)).not_dim();
            }
            let inside = geometry.inside(cell).intersection(area);
            painter.buffer().set_style(inside, style);
            painter.clickable(inside, Target::Variable(var));
            painter.in_view(var);
        }

        lines::draw_scroll_marks(painter, &geometry);
    }
}
