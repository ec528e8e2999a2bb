//! The lines of a grid: a heavy frame, and light ones between the cells.

use ratatui::layout::Rect;

use super::geometry::Geometry;
use crate::tui::theme::Role;
use crate::tui::widgets::painter::Painter;

/// Where four cells meet, with a heavy arm between any two of different regions. `around` are their
/// regions, clockwise from the top left, and `None` outside the grid.
pub fn junction(around: [Option<usize>; 4]) -> char {
    const UP: usize = 1;
    const RIGHT: usize = 2;
    const DOWN: usize = 4;
    const LEFT: usize = 8;
    /// By the set of arms that are heavy.
    const JUNCTIONS: [char; 16] = [
        '┼', ' ', ' ', '┗', ' ', '╂', '┏', '┣', ' ', '┛', '┿', '┻', '┓', '┫', '┳', '╋',
    ];

    let mut heavy = 0;
    for (place, arm) in [UP, RIGHT, DOWN, LEFT].into_iter().enumerate() {
        if around[place] != around[(place + 1) % 4] {
            heavy |= arm;
        }
    }

    let on_top_or_left_edge = around[0].is_none();
    let on_bottom_or_right_edge = around[2].is_none();
    let is_vertical = heavy == UP | DOWN;
    let is_horizontal = heavy == LEFT | RIGHT;
    match (on_top_or_left_edge, on_bottom_or_right_edge) {
        (true, _) if is_vertical => '┠',
        (_, true) if is_vertical => '┨',
        (true, _) if is_horizontal => '┯',
        (_, true) if is_horizontal => '┷',
        _ => JUNCTIONS[heavy],
    }
}

pub fn draw(painter: &mut Painter, geometry: &Geometry) {
    let Geometry { rows, columns, .. } = geometry;
    let region_at = |row: Option<usize>, column: Option<usize>| {
        (row? < rows.count && column? < columns.count).then_some(0)
    };
    let side = |a, b, light, heavy| match a == b {
        true => (Role::Border, light),
        false => (Role::Plain, heavy),
    };

    // Each turn draws the corner above and left of a cell, and the two sides that start there.
    for row in rows.in_view.start..=rows.in_view.end {
        for column in columns.in_view.start..=columns.in_view.end {
            let here = region_at(Some(row), Some(column));
            let above = region_at(row.checked_sub(1), Some(column));
            let left = region_at(Some(row), column.checked_sub(1));
            let diagonal = region_at(row.checked_sub(1), column.checked_sub(1));

            let mut line = geometry.past_corner(row, column, 0, 0);
            let corner = junction([diagonal, above, here, left]);
            let role = if corner == '┼' {
                Role::Border
            } else {
                Role::Plain
            };
            painter.write(&mut line, role, corner.to_string());

            let (role, top) = side(above, here, "─", "━");
            painter.write(&mut line, role, top.repeat(geometry.cell.columns));

            let (role, stroke) = side(left, here, "│", "┃");
            for down in 1..=geometry.cell.rows {
                let mut line = geometry.past_corner(row, column, 0, down);
                painter.write(&mut line, role, stroke);
            }
        }
    }
}

/// Marks each edge beyond which the grid goes on.
pub fn draw_scroll_marks(painter: &mut Painter, geometry: &Geometry) {
    let Geometry {
        area,
        rows,
        columns,
        ..
    } = geometry;
    let right = area.x + area.width.saturating_sub(1);
    let bottom = area.y + area.height.saturating_sub(1);
    let middle = area.y + area.height / 2;
    let mut mark = |x: u16, y: u16, text: &str| {
        let mut line = Rect::new(x, y, area.width, 1).intersection(*area);
        painter.write(&mut line, Role::Key, text);
    };

    if columns.in_view.start > 0 {
        mark(area.x, middle, "←");
    }
    if columns.in_view.end < columns.count {
        mark(right, middle, "→");
    }
    if rows.in_view.start > 0 {
        mark(area.x + 1, area.y, "↑ more");
    }
    if rows.in_view.end < rows.count {
        mark(area.x + 1, bottom, "↓ more");
    }
}
