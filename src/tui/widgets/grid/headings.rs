//! The names of a grid's rows and columns, to its left and above it.

use ratatui::layout::Rect;

use super::geometry::Geometry;
use crate::model::Headings;
use crate::puzzle::Cell;
use crate::tui::theme::Role;
use crate::tui::widgets::painter::Painter;
use crate::tui::widgets::text::{shorten, width};

/// The names of the rows take at most one part in this many of the width.
const MARGIN_SHARE: u16 = 5;

/// What the headings leave to the grid.
pub fn remainder(headings: &Headings, area: Rect) -> Rect {
    let titles = headings.blocks.iter().map(|block| &block.title);
    let names = headings.blocks.iter().flat_map(|block| &block.rows);
    let widest = titles.chain(names).map(|name| width(name)).max();
    let most = usize::from(area.width / MARGIN_SHARE);

    let margin = (widest.unwrap_or(0) + 1).min(most) as u16;
    let above = area.height.min(1);
    Rect::new(
        area.x + margin,
        area.y + above,
        area.width - margin,
        area.height - above,
    )
}

/// Each block's title and columns are named in the line above its first row in view.
pub fn draw(painter: &mut Painter, headings: &Headings, area: Rect, geometry: &Geometry) {
    let Geometry { rows, columns, .. } = geometry;
    let cell_at = |row, column| geometry.inside(Cell::new(row * columns.count + column));
    let margin = geometry.area.x.saturating_sub(area.x + 1);
    let write_in_margin = |painter: &mut Painter, y, role, name: &str| {
        let name = shorten(name, margin.into());
        let indent = margin.saturating_sub(width(&name) as u16);
        let line = Rect::new(area.x + indent, y, margin - indent, 1);
        painter.write(&mut line.intersection(area), role, name);
    };
    if columns.in_view.is_empty() {
        return;
    }

    let mut first = 0;
    for block in &headings.blocks {
        let end = first + block.rows.len();
        let in_view = first.max(rows.in_view.start)..end.min(rows.in_view.end);

        for row in in_view.clone() {
            let y = cell_at(row, columns.in_view.start).y;
            write_in_margin(painter, y, Role::Plain, &block.rows[row - first]);
            if row > in_view.start {
                continue;
            }

            let above = y.saturating_sub(2);
            write_in_margin(painter, above, Role::Heading, &block.title);
            for column in columns.in_view.start..columns.in_view.end.min(block.columns.len()) {
                let cell = cell_at(row, column);
                let name = shorten(&block.columns[column], cell.width.into());
                let indent = cell.width.saturating_sub(width(&name) as u16) / 2;
                let line = Rect::new(cell.x + indent, above, cell.width - indent, 1);
                painter.write(&mut line.intersection(area), Role::Plain, name);
            }
        }
        first = end + 1;
    }
}
