//! The lines of a grid. Heavy ones part regions, and dashed ones cages. Inside a cage there is none.

use ratatui::layout::Rect;

use super::geometry::Geometry;
use crate::puzzle::{Puzzle, VariantRule};
use crate::tui::theme::Role;
use crate::tui::widgets::painter::{Painter, Phrase};

struct Strokes {
    heavy: &'static str,
    dashed: &'static str,
    light: &'static str,
}

const HORIZONTAL: Strokes = Strokes {
    heavy: "━",
    dashed: "┄",
    light: "─",
};

const VERTICAL: Strokes = Strokes {
    heavy: "┃",
    dashed: "┆",
    light: "│",
};

/// What a cell belongs to. Outside the grid, that is nothing.
#[derive(Clone, Copy, Default)]
struct Membership {
    region: Option<usize>,
    cage: Option<usize>,
}

impl Membership {
    /// In a grid that is no puzzle.
    const UNDIVIDED: Membership = Membership {
        region: Some(0),
        cage: None,
    };
}

/// For each cell of a puzzle.
fn memberships(puzzle: &Puzzle) -> Vec<Membership> {
    let mut cells = Vec::new();
    for region in puzzle.regions() {
        cells.push(Membership {
            region: Some(region),
            cage: None,
        });
    }
    for (number, cage) in puzzle.with(VariantRule::KILLER).enumerate() {
        for &cell in &cage.cells {
            cells[cell.index()].cage = Some(number);
        }
    }
    cells
}

fn side(a: Membership, b: Membership, strokes: &Strokes) -> Phrase {
    if a.region != b.region {
        Phrase::new(Role::Plain, strokes.heavy)
    } else if a.cage != b.cage {
        Phrase::new(Role::Mark, strokes.dashed)
    } else if a.cage.is_some() {
        Phrase::new(Role::Border, " ")
    } else {
        Phrase::new(Role::Border, strokes.light)
    }
}

/// `around` are the four cells at the corner, clockwise from the top left.
fn corner(around: [Membership; 4]) -> Phrase {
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
        if around[place].region != around[(place + 1) % 4].region {
            heavy |= arm;
        }
    }

    let on_top_or_left_edge = around[0].region.is_none();
    let on_bottom_or_right_edge = around[2].region.is_none();
    let is_vertical = heavy == UP | DOWN;
    let is_horizontal = heavy == LEFT | RIGHT;
    let junction = match (on_top_or_left_edge, on_bottom_or_right_edge) {
        (true, _) if is_vertical => '┠',
        (_, true) if is_vertical => '┨',
        (true, _) if is_horizontal => '┯',
        (_, true) if is_horizontal => '┷',
        _ => JUNCTIONS[heavy],
    };
    let role = if heavy == 0 {
        Role::Border
    } else {
        Role::Plain
    };
    Phrase::new(role, junction)
}

pub fn draw(painter: &mut Painter, geometry: &Geometry, puzzle: Option<&Puzzle>) {
    let Geometry { rows, columns, .. } = geometry;
    let cells = puzzle.map(memberships).unwrap_or_default();
    let cell_at = |row: Option<usize>, column: Option<usize>| match row.zip(column) {
        Some((row, column)) if row < rows.count && column < columns.count => {
            let cell = cells.get(row * columns.count + column);
            cell.copied().unwrap_or(Membership::UNDIVIDED)
        }
        _ => Membership::default(),
    };

    // Each turn draws the corner above and left of a cell, and the two sides that start there.
    for row in rows.in_view.start..=rows.in_view.end {
        for column in columns.in_view.start..=columns.in_view.end {
            let here = cell_at(Some(row), Some(column));
            let above = cell_at(row.checked_sub(1), Some(column));
            let left = cell_at(Some(row), column.checked_sub(1));
            let diagonal = cell_at(row.checked_sub(1), column.checked_sub(1));

            let mut line = geometry.past_corner(row, column, 0, 0);
            let corner = corner([diagonal, above, here, left]);
            painter.write(&mut line, corner.role, corner.text);

            let top = side(above, here, &HORIZONTAL);
            painter.write(&mut line, top.role, top.text.repeat(geometry.cell.columns));

            let stroke = side(left, here, &VERTICAL);
            for down in 1..=geometry.cell.rows {
                let mut line = geometry.past_corner(row, column, 0, down);
                painter.write(&mut line, stroke.role, &stroke.text);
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
