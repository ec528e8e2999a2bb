//! Lays out a board's squares, the labels of its rows and columns, and its legend.

use std::mem::discriminant;

use ratatui::layout::{self, Rect, Size};

use super::figures::{self, Figure, Shade};
use super::squares::{Content, Position, Square};
use crate::model::{Model, VarId};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::scrolled;
use crate::tui::widgets::problem::marks::{self, MarginArrow};
use crate::tui::widgets::problem::sheet::{Sheet, centred, columns};
use crate::tui::widgets::scene::Scene;
use crate::tui::widgets::{Painter, Target};

const TALLEST_SQUARE: u16 = 11;
const LONGEST_NAME: u16 = 8;

/// What the legend explains, of that which is on the board, as far as there is room.
const LEGEND: [(Content, &str); 5] = [
    (Content::JustRemoved, "just removed"),
    (Content::Support, "support"),
    (Content::Attacked, "attacked"),
    (Content::Removed, "removed"),
    (Content::Attackers(0), "attackers"),
];

struct Frame {
    names: u16,
    /// The columns before the first square: an arrow, a sign, a name and a gap.
    margin: u16,
    square: Size,
    /// The squares in view.
    across: u16,
    down: u16,
    has_legend: bool,
}

impl Frame {
    fn new(model: &Model, vars: &[VarId], room: Size) -> Frame {
        let widths = vars.iter().map(|&var| columns(model.label(var)));
        let names = widths.max().unwrap_or(0).min(LONGEST_NAME);
        let margin = names + 4;
        let side = u16::try_from(vars.len()).unwrap_or(u16::MAX).max(1);
        let width = room.width.saturating_sub(margin);
        let height = room.height.saturating_sub(1);

        let by_width = (width / side).saturating_sub(1) / 2;
        let rows = (height / side).min(by_width).clamp(1, TALLEST_SQUARE);
        let square = Size::new(2 * rows + 1, rows);
        let down = side.min(height / rows);
        Frame {
            names,
            margin,
            square,
            across: side.min(width / square.width),
            down,
            has_legend: down * rows < height,
        }
    }

    fn size(&self) -> Size {
        Size {
            width: self.margin + self.across * self.square.width,
            height: 1 + self.down * self.square.height + u16::from(self.has_legend),
        }
    }

    /// Of the square at this place among those in view.
    fn area(&self, row: u16, column: u16) -> Rect {
        let Size { width, height } = self.square;
        Rect::new(
            self.margin + column * width,
            1 + row * height,
            width,
            height,
        )
    }
}

pub fn wanted(model: &Model, vars: &[VarId], room: Size) -> Size {
    Frame::new(model, vars, room).size()
}

/// Centres the board, or if it is too large, scrolls it to the square or the row in hand.
pub fn draw(painter: &mut Painter, area: Rect, scene: &dyn Scene, vars: &[VarId]) {
    let model = scene.model();
    let frame = Frame::new(model, vars, area.as_size());
    let position = Position::new(scene, vars);
    let row_of = |var: VarId| vars.iter().position(|&own| own == var);

    let row = scene.in_hand().and_then(row_of).unwrap_or(0);
    let column = position.pointed.map_or(0, |square| square.column);
    let first = Square {
        row: scrolled(0, row, frame.down.into(), vars.len()),
        column: scrolled(0, column, frame.across.into(), vars.len()),
    };

    let board = centred(area, frame.size());
    let mut sheet = Sheet::new(painter, board);
    let mut contents = Vec::new();
    for (down, row) in (0..frame.down).zip(first.row..) {
        for (across, column) in (0..frame.across).zip(first.column..) {
            let square = Square { row, column };
            let Some(value) = position.value(square) else {
                continue;
            };
            let figure = Figure {
                content: position.content(square, value),
                shade: [Shade::Light, Shade::Dark][(row + column) % 2],
                line: position.line_over(square),
                is_pointed: position.pointed == Some(square),
            };
            let place = frame.area(down, across);
            figure.draw(&mut sheet, place);
            sheet.clickable(place, Target::Value(value));
            contents.push(figure.content);

            if down == 0 {
                let is_pointed = position.pointed.is_some_and(|own| own.column == column);
                let role = if is_pointed { Role::Key } else { Role::Faint };
                let heading = Rect::new(place.x, 0, place.width, 1);
                sheet.write_centred(heading, &model.show_value(value), sheet.theme().style(role));
            }
        }
    }

    draw_names(&mut sheet, &frame, scene, vars, first.row);
    if frame.has_legend {
        draw_legend(&mut sheet, &frame, &contents);
    }
}

fn draw_names(sheet: &mut Sheet, frame: &Frame, scene: &dyn Scene, vars: &[VarId], first: usize) {
    let pitch = usize::from(frame.square.height);
    let middle = (frame.square.height - 1) / 2;

    let row_of = |var: VarId| vars.iter().position(|&own| own == var);
    let line_of = |var: VarId| Some(row_of(var)? * pitch + usize::from(middle));
    if let Some(arrow) = MarginArrow::new(scene, line_of) {
        for y in 0..frame.down * frame.square.height {
            sheet.write_as(
                0,
                1 + y,
                arrow.at(first * pitch + usize::from(y)),
                Role::Mark,
            );
        }
    }

    for (down, &var) in (0..frame.down).zip(vars.iter().skip(first)) {
        let at = layout::Position::new(2, frame.area(down, 0).y + middle);
        marks::write_name(sheet, at, scene, var, frame.names);
        sheet.painter.in_view(var);
    }
}

fn draw_legend(sheet: &mut Sheet, frame: &Frame, contents: &[Content]) {
    let Size { width, height } = sheet.size();
    let mut x = frame.margin;
    for (content, meaning) in LEGEND {
        let is_alike = |own: &Content| discriminant(own) == discriminant(&content);
        let entry = match content {
            Content::Attackers(_) => format!("numbers count {meaning}"),
            _ => format!("{} {meaning}", figures::glyph(sheet.theme(), content)),
        };
        if contents.iter().any(is_alike) && x + columns(&entry) <= width {
            sheet.write_as(x, height - 1, &entry, Role::Faint);
            x += columns(&entry) + 2;
        }
    }
}
