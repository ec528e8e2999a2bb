//! How large the cells are, and how a value or its candidates are fitted into one.

use ratatui::layout::Rect;

use super::cell::{Content, MOST_MARKS, Mark};
use super::geometry::{Geometry, Size};
use crate::model::{Model, VarId};
use crate::puzzle::Cell;
use crate::tui::theme::Role;
use crate::tui::widgets::painter::Painter;
use crate::tui::widgets::text::{shorten, width};

/// The layout is measured on this many cells.
const MEASURED_CELLS: usize = 64;
/// In columns: the most that one value gets, and what it gets if the variables are all ranged.
const WIDEST_VALUE: usize = 10;
const RANGE_WIDTH: usize = 7;

/// Candidates in a block that is about square.
pub struct MarkLayout {
    /// The width of the widest.
    width: usize,
    /// How many stand in a row, and in all.
    across: usize,
    count: usize,
}

impl MarkLayout {
    pub fn new(model: &Model, cells: &[Option<VarId>]) -> MarkLayout {
        let mut count = 1;
        let mut widest = None;
        for &var in cells.iter().flatten().take(MEASURED_CELLS) {
            count = count.max(model.value_ids(var).len());
            for value in model.value_ids(var).take(MOST_MARKS) {
                widest = widest.max(Some(width(&model.show_value(value))));
            }
        }
        MarkLayout {
            width: widest.unwrap_or(RANGE_WIDTH).clamp(1, WIDEST_VALUE),
            across: count.div_ceil(count.isqrt()),
            count,
        }
    }

    /// Puts fewer candidates in a row, if that lets the whole grid show them all.
    pub fn narrow_to_fit(&mut self, area: Rect, grid: Size) {
        let fits = |across: &usize| {
            let columns = (across * self.least_pitch()).max(self.width + 2);
            let rows = self.count.div_ceil(*across);
            (columns + 1) * grid.columns < area.width.into()
                && (rows + 1) * grid.rows < area.height.into()
        };
        self.across = (1..=self.across).rfind(fits).unwrap_or(self.across);
    }

    /// The fewest columns from one candidate to the next. Single digits need no gap.
    fn least_pitch(&self) -> usize {
        if self.width > 1 { self.width + 1 } else { 1 }
    }

    /// The largest cell that lets the whole grid fit, or else the smallest that is legible.
    pub fn cell_size(&self, area: Rect, grid: Size) -> Size {
        let share = |room: u16, count: usize| {
            (usize::from(room).saturating_sub(1) / count).saturating_sub(1)
        };
        let bracketed = self.width + 2;
        let most_columns = share(area.width, grid.columns).max(bracketed);
        let most_rows = share(area.height, grid.rows).max(1);

        let rows = self.count.div_ceil(self.across);
        let spaced = self.across * (self.width + 1) + 1;
        let tight = self.across * self.least_pitch();
        for columns in [spaced, tight] {
            if columns <= most_columns && rows <= most_rows {
                return Size {
                    columns: columns.max(bracketed),
                    rows,
                };
            }
        }

        let in_one_row = (self.count * (self.width + 1)).max(9);
        let in_proportion = most_rows.max(2) * 6;
        Size {
            columns: most_columns.min(in_one_row).min(in_proportion),
            rows: most_rows.min(rows),
        }
    }

    pub fn draw(&self, painter: &mut Painter, geometry: &Geometry, cell: Cell, content: &Content) {
        let mut writer = CellWriter {
            painter,
            geometry,
            cell,
        };
        match content {
            Content::Value(value) => {
                let text = shorten(&value.text, geometry.cell.columns);
                writer.write_centred(width(&value.text), value.role, &text);
            }
            Content::Marks(marks) => self.draw_marks(&mut writer, marks),
        }
    }

    /// Candidates go in their own places if there is room, else one after another, else as their number.
    fn draw_marks(&self, writer: &mut CellWriter, marks: &[Mark]) {
        let Size { columns, rows } = writer.geometry.cell;
        let has_role = |role: Role| marks.iter().any(|mark| mark.role == role);
        if has_role(Role::Pending) {
            return self.draw_proved(writer, marks);
        }

        let least_pitch = self.least_pitch();
        let pitch = ((columns + 1) / self.across).min(self.width + 1);
        if pitch >= least_pitch && rows * self.across >= self.count {
            let margin = (columns + 1).saturating_sub(pitch * self.across) / 2;
            for mark in marks {
                let padding = self.width.saturating_sub(width(&mark.text));
                let x = margin + mark.place % self.across * pitch + padding;
                writer.write(x, mark.place / self.across, mark.role, &mark.text);
            }
            return;
        }

        if self.draw_in_turn(writer, &Vec::from_iter(marks)) {
            return;
        }

        let stands_out = [Role::Lit, Role::Warning, Role::Threatened]
            .into_iter()
            .find(|&role| has_role(role));
        let text = format!("·{}·", marks.len());
        writer.write_centred(width(&text), stands_out.unwrap_or(Role::Faint), &text);
    }

    /// The candidates that are proved, or else their number, and one `?` for all the others.
    fn draw_proved(&self, writer: &mut CellWriter, marks: &[Mark]) {
        let others = Mark {
            place: 0,
            text: "?".into(),
            role: Role::Pending,
        };
        let mut shown = Vec::from_iter(marks.iter().filter(|mark| mark.role != Role::Pending));
        let counted = format!("·{}·?", shown.len());
        if shown.is_empty() {
            return writer.write_centred(1, Role::Pending, "?");
        }

        shown.push(&others);
        if !self.draw_in_turn(writer, &shown) {
            let fits = width(&counted) <= writer.geometry.cell.columns;
            let text = if fits { &counted } else { "?" };
            writer.write_centred(width(text), Role::Pending, text);
        }
    }

    /// Writes candidates one after another. Returns false if they do not fit.
    fn draw_in_turn(&self, writer: &mut CellWriter, marks: &[&Mark]) -> bool {
        let Size { columns, rows } = writer.geometry.cell;
        // Set close to a digit, `?` would seem to doubt that one.
        let has_sign = marks.iter().any(|mark| mark.role == Role::Pending);
        let pitch = if has_sign {
            self.width + 1
        } else {
            self.least_pitch()
        };
        let in_a_row = (columns + pitch - self.width) / pitch;
        if marks.len() > in_a_row * rows {
            return false;
        }

        let used = marks.len().min(in_a_row) * pitch;
        let margin = columns.saturating_sub(used).div_ceil(2);
        for (nth, mark) in marks.iter().enumerate() {
            let x = margin + nth % in_a_row * pitch;
            writer.write(x, nth / in_a_row, mark.role, &mark.text);
        }
        true
    }
}

/// Writes inside one cell, and never over its right side.
struct CellWriter<'a, 'frame> {
    painter: &'a mut Painter<'frame>,
    geometry: &'a Geometry,
    cell: Cell,
}

impl CellWriter<'_, '_> {
    fn write(&mut self, x: usize, y: usize, role: Role, text: &str) {
        let mut line = self.geometry.at(self.cell, 1 + x, 1 + y);
        let room = self.geometry.cell.columns.saturating_sub(x);
        line.width = line.width.min(room as u16);
        self.painter.write(&mut line, role, text);
    }

    fn write_centred(&mut self, width: usize, role: Role, text: &str) {
        let Size { columns, rows } = self.geometry.cell;
        let x = columns.saturating_sub(width).div_ceil(2);
        self.write(x, (rows - 1) / 2, role, text);
    }
}
