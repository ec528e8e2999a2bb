//! Each variable with its values, as a row.

use std::cell::Cell;

use ratatui::layout::{Position, Rect, Size};

use super::marks::{self, MarginArrow};
use super::palette;
use super::sheet::{Sheet, centred, columns};
use super::slots::{Ground, Slots, Spelling};
use crate::model::{Model, ValueType, VarId};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::scrolled;
use crate::tui::widgets::rows::{Row, rows};
use crate::tui::widgets::scene::Scene;
use crate::tui::widgets::{Painter, Target, values};

/// The columns of the arrow, and of the sign before a name.
const MARGIN: u16 = 3;
const LONGEST_NAME: u16 = 48;
/// With the gap before it.
const STATE_WIDTH: u16 = 10;
/// The rows that are measured for the list's width.
const MEASURED_ROWS: usize = 60;

pub struct DomainList {
    rows: Vec<Row>,
    /// The first row in view.
    scroll: Cell<usize>,
}

fn name_width(model: &Model, rows: &[Row]) -> u16 {
    let widths = rows.iter().map(|row| columns(model.label(row.var())));
    widths.max().unwrap_or(0).min(LONGEST_NAME)
}

/// `None` if the values need a line that scrolls. Only numbers and colours are clear when short.
fn slots_in(model: &Model, var: VarId, spelling: Spelling, room: u16) -> Option<Slots> {
    let is_number = matches!(model.domain(var).kind, ValueType::Number { .. });
    let is_colour = |value| palette::named(model, value).is_some();
    let may_be_short = is_number || model.value_ids(var).all(is_colour);
    let spelling = if may_be_short {
        spelling
    } else {
        Spelling::Full
    };
    Slots::on_one_line(model, var, spelling, room)
}

fn slots(model: &Model, var: VarId, room: u16) -> Option<Slots> {
    slots_in(model, var, Spelling::Full, room)
        .or_else(|| slots_in(model, var, Spelling::Short, room))
}

fn values_width(model: &Model, rows: &[Row], spelling: Spelling) -> u16 {
    let width = |row: &Row| {
        let slots = slots_in(model, row.var(), spelling, u16::MAX);
        slots.map_or(u16::MAX, |slots| slots.size.width)
    };
    rows.iter().map(width).max().unwrap_or(0)
}

impl DomainList {
    pub fn new(model: &Model) -> DomainList {
        DomainList {
            rows: rows(model),
            scroll: Cell::new(0),
        }
    }

    /// What it takes to show every value, with no blank row.
    pub fn size(&self, model: &Model, spelling: Spelling) -> Size {
        let measured = &self.rows[..self.rows.len().min(MEASURED_ROWS)];
        let widest = values_width(model, measured, spelling);
        Size {
            width: widest.saturating_add(MARGIN + name_width(model, measured) + 1),
            height: self.rows.len().try_into().unwrap_or(u16::MAX),
        }
    }

    /// The screen's rows for each of its own.
    fn pitch(&self, height: u16) -> usize {
        if self.rows.len() * 2 <= height.into() {
            2
        } else {
            1
        }
    }

    pub fn wanted(&self, model: &Model, room: Size) -> Size {
        let pitch = self.pitch(room.height);
        let height = (self.rows.len() * pitch).saturating_sub(pitch - 1);
        let width = self
            .size(model, Spelling::Full)
            .width
            .saturating_add(STATE_WIDTH);
        Size::new(width.min(room.width), height.min(room.height.into()) as u16)
    }

    fn place_of(&self, var: VarId) -> usize {
        let is_before = |row: &Row| row.var() < var || *row == Row::Group(var);
        self.rows.partition_point(is_before)
    }

    /// Keeps the variable in hand in view, and if there is room, the one it is checked against.
    fn follow(&self, scene: &dyn Scene, height: usize) -> usize {
        let against = scene.revising().and_then(|arc| arc.against.first());
        let mut first = self.scroll.get().min(self.rows.len() - height);
        for var in against.copied().into_iter().chain(scene.in_hand()) {
            let place = self.place_of(var);
            if !(first..first + height).contains(&place) {
                first = scrolled(first, place, height, self.rows.len());
            }
        }
        self.scroll.set(first);
        first
    }

    pub fn draw(&self, painter: &mut Painter, area: Rect, scene: &dyn Scene) {
        let model = scene.model();
        let pitch = self.pitch(area.height);
        let height = self.rows.len().min(area.height.into());
        let first = self.follow(scene, height);
        let in_view = &self.rows[first..first + height];

        let area = centred(area, self.wanted(model, area.as_size()));
        let has_states = area.width
            >= self
                .size(model, Spelling::Full)
                .width
                .saturating_add(STATE_WIDTH);
        let room = area.width.saturating_sub(MARGIN + 1);
        let share = room * if model.is_feature_model { 6 } else { 4 } / 10;
        let spare = room.saturating_sub(values_width(model, in_view, Spelling::Short));
        let names = name_width(model, in_view).min(share.max(spare));
        let mut sheet = Sheet::new(painter, area);

        if let Some(arrow) = MarginArrow::new(scene, |var| Some(self.place_of(var) * pitch)) {
            for y in 0..area.height {
                sheet.write_as(0, y, arrow.at(first * pitch + usize::from(y)), Role::Mark);
            }
        }
        for (y, &row) in (0..).step_by(pitch).zip(in_view) {
            match row {
                Row::Group(var) => {
                    sheet.write_as(2, y, &model.variables[var].group, Role::Heading);
                }
                Row::Variable { var, .. } => {
                    draw_row(&mut sheet, Position::new(MARGIN - 1, y), scene, var, names);
                    if has_states {
                        draw_state(&mut sheet, y, scene, var);
                    }
                }
            }
        }
    }
}

/// A variable's sign, its name in `names` columns, and its values up to the sheet's edge.
pub fn draw_row(sheet: &mut Sheet, start: Position, scene: &dyn Scene, var: VarId, names: u16) {
    let width = sheet.size().width;
    let y = start.y;
    sheet.clickable(Rect::new(start.x, y, width, 1), Target::Variable(var));
    marks::write_name(sheet, start, scene, var, names);

    let x = start.x + names + 2;
    let room = width.saturating_sub(x);
    match slots(scene.model(), var, room) {
        Some(slots) => slots.draw(sheet, Position::new(x, y), scene, Ground::Screen),
        None => {
            let line = sheet.on_screen(Rect::new(x + 1, y, room, 1));
            values::draw_line(sheet.painter, line, scene, var);
        }
    }
}

fn draw_state(sheet: &mut Sheet, y: u16, scene: &dyn Scene, var: VarId) {
    let (state, role) = if marks::is_emptied(scene, var) {
        ("empty", Role::Warning)
    } else if scene.is_chosen(var) {
        ("assigned", Role::Faint)
    } else if scene.settled(var).is_some() {
        ("one left", Role::Faint)
    } else {
        return;
    };
    sheet.write_as(sheet.size().width - columns(state), y, state, role);
}
