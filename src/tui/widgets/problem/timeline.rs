//! Tasks as bars on a time line, and below them what each resource is busy with.
//!
//! A task's row has the times at which it may start, over a pale band that reaches to its latest
//! end. The start that is settled, or that a step speaks of, has a solid bar.

use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Style;

use super::marks::{self, MarginArrow};
use super::palette::{self, Hue, black_on};
use super::sheet::{Sheet, centred, columns};
use crate::model::sketch::{Resource, Task, Timeline};
use crate::model::{Model, VarId};
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::puzzle::ink::{Ink, PAPER};
use crate::tui::widgets::scene::{Look, Scene};
use crate::tui::widgets::text::{cut, head};
use crate::tui::widgets::{Painter, Target};

const LONGEST_NAME: u16 = 14;
const WIDEST_UNIT: u16 = 14;

/// Where the times and the rows are.
pub struct Chart<'a> {
    timeline: &'a Timeline,
    names: u16,
    /// The earliest start, and the units from there to the latest end.
    first: i64,
    units: u16,
    /// The columns of one unit of time.
    unit: u16,
    /// The rows of a bar, and from one bar to the next.
    thickness: u16,
    pitch: u16,
}

impl<'a> Chart<'a> {
    /// `None` if there is not a row for each task, and room for the number of each start.
    pub fn new(model: &Model, timeline: &'a Timeline, room: Size) -> Option<Chart<'a>> {
        let bounds = |task: &Task| model.domain(task.var).bounds();
        let tasks = || timeline.tasks.iter();
        let first = tasks().map(|task| bounds(task).0).min()?;
        let end = (tasks().map(|task| bounds(task).1 + i64::from(task.length))).max()?;
        let units = u16::try_from(end - first).ok()?;

        let resources = timeline.resources.iter().map(|own| own.name.as_str());
        let labels = tasks().map(|task| model.label(task.var)).chain(resources);
        let names = labels.map(columns).max()?.min(LONGEST_NAME);
        let digits = columns(&first.to_string()).max(columns(&end.to_string()));
        let unit = room.width.checked_sub(names + 4 + digits)? / units;

        let rows = timeline.tasks.len() + timeline.resources.len();
        let pitch = (usize::from(room.height.checked_sub(1)?) / rows).min(4) as u16;
        (unit > digits && pitch > 0).then(|| Chart {
            timeline,
            names,
            first,
            units,
            unit: unit.min(WIDEST_UNIT),
            thickness: (pitch - 1).max(1),
            pitch,
        })
    }

    pub fn size(&self) -> Size {
        let rows = self.timeline.tasks.len() + self.timeline.resources.len();
        let end = self.first + i64::from(self.units);
        Size::new(
            self.x(end) + columns(&end.to_string()),
            self.y(rows - 1) + self.thickness,
        )
    }

    fn x(&self, time: i64) -> u16 {
        self.names + 4 + (time - self.first) as u16 * self.unit
    }

    fn y(&self, row: usize) -> u16 {
        1 + self.pitch - self.thickness + row as u16 * self.pitch
    }

    fn span(&self, row: usize, start: i64, length: u16) -> Rect {
        Rect::new(
            self.x(start),
            self.y(row),
            length * self.unit,
            self.thickness,
        )
    }

    fn middle(&self, row: usize) -> u16 {
        self.y(row) + (self.thickness - 1) / 2
    }

    /// Tasks that share a resource share a colour.
    fn hue(&self, var: VarId) -> Hue {
        let mut resources = self.timeline.resources.iter();
        let shared = resources.position(|own| own.tasks.iter().any(|task| task.var == var));
        palette::in_turn(shared.map_or(0, |place| place + 1))
    }

    pub fn draw(&self, painter: &mut Painter, area: Rect, scene: &dyn Scene) {
        let Timeline { tasks, resources } = self.timeline;
        let size = self.size();
        let mut sheet = Sheet::new(painter, centred(area, size));

        for time in self.first..=self.first + i64::from(self.units) {
            let x = self.x(time);
            sheet.write_as(x, 0, &time.to_string(), Role::Faint);
            let line = Rect::new(x, 1, 1, size.height - 1);
            sheet.fill(line, "┆", sheet.theme().style(Role::Border));
        }

        let row_of = |var: VarId| tasks.iter().position(|task| task.var == var);
        if let Some(arrow) = MarginArrow::new(scene, |var| Some(self.middle(row_of(var)?).into())) {
            for y in 0..size.height {
                sheet.write_as(0, y, arrow.at(y.into()), Role::Mark);
            }
        }

        for (row, &task) in tasks.iter().enumerate() {
            self.draw_task(&mut sheet, scene, row, task);
        }
        for (row, resource) in (tasks.len()..).zip(resources) {
            self.draw_resource(&mut sheet, scene, row, resource);
        }
    }

    fn draw_task(&self, sheet: &mut Sheet, scene: &dyn Scene, row: usize, task: Task) {
        let (model, theme) = (scene.model(), sheet.theme());
        let hue = self.hue(task.var);
        let y = self.middle(row);
        marks::write_name(sheet, Position::new(2, y), scene, task.var, self.names);

        let span = |value| self.span(row, model.value(value), task.length);
        for value in model.value_ids(task.var).filter(|&value| scene.has(value)) {
            match theme.has_paper() {
                true => sheet.fill(span(value), " ", black_on(hue.pale)),
                false => sheet.fill(span(value), "░", theme.style(Role::Border)),
            }
        }
        let bar = marks::featured(scene, task.var).map(span);
        if let Some(bar) = bar {
            draw_bar(sheet, bar, hue);
        }

        for value in scene.shown(task.var) {
            let start = self.span(row, model.value(value), 1);
            let is_on_bar = bar.is_some_and(|bar| bar.intersects(start));
            let ground = if is_on_bar { hue.strong } else { hue.pale };
            let style = marks::value_style(theme, scene, value, Some(ground));
            let sign = marks::sign(theme, scene, value);
            sheet.write(
                start.x,
                y,
                &format!("{sign}{}", model.show_value(value)),
                style,
            );
            sheet.clickable(start, Target::Value(value));
        }
    }

    fn draw_resource(&self, sheet: &mut Sheet, scene: &dyn Scene, row: usize, resource: &Resource) {
        let (model, theme) = (scene.model(), sheet.theme());
        let y = self.middle(row);
        sheet.write_as(3, y, &cut(&resource.name, self.names.into()), Role::Heading);

        let mut bars: Vec<Rect> = Vec::new();
        let mut clashes = Vec::new();
        for task in &resource.tasks {
            let Some(start) = marks::featured(scene, task.var) else {
                continue;
            };
            let bar = self.span(row, model.value(start), task.length);
            let hue = self.hue(task.var);
            let label = format!("│{}", model.label(task.var));
            draw_bar(sheet, bar, hue);
            sheet.write(bar.x, y, head(&label, bar.width.into()), on_bar(theme, hue));

            let overlaps = bars.iter().map(|other| other.intersection(bar));
            clashes.extend(overlaps.filter(|overlap| !overlap.is_empty()));
            bars.push(bar);
        }
        for clash in clashes {
            sheet.fill(clash, Look::LOST.before, Ink::WRONG.style(theme, PAPER));
        }
    }
}

fn on_bar(theme: &Theme, hue: Hue) -> Style {
    match theme.has_paper() {
        true => black_on(hue.strong),
        false => theme.style(Role::Plain),
    }
}

fn draw_bar(sheet: &mut Sheet, bar: Rect, hue: Hue) {
    let theme = sheet.theme();
    sheet.fill(
        bar,
        if theme.has_paper() { " " } else { "█" },
        on_bar(theme, hue),
    );
}
