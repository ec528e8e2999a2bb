//! Each variable with all its values, as a row, for following an algorithm at work.

use ratatui::layout::Rect;

use super::layout::take_row;
use super::painter::Painter;
use super::rows::Row;
use super::scene::Scene;
use super::text::{fit, width};
use super::values;
use crate::model::Model;
use crate::tui::theme::Role;

/// The names of a feature model get at most this many columns.
const WIDEST_TREE: usize = 48;

pub struct VariableList<'a> {
    pub scene: &'a dyn Scene,
    pub rows: &'a [Row],
    /// The place among the rows of the first one in view.
    pub first: usize,
}

/// The column of names, measured on the rows in view.
struct NameColumn {
    width: usize,
    shallowest: usize,
    deepest_indent: usize,
}

impl NameColumn {
    fn new(model: &Model, rows: &[Row], area: Rect) -> NameColumn {
        let tenths = if model.is_feature_model { 6 } else { 4 };
        let most = usize::from(area.width) * tenths / 10;
        let depths = rows.iter().filter_map(|row| match row {
            Row::Variable { depth, .. } => Some(*depth),
            Row::Group(_) => None,
        });
        let mut column = NameColumn {
            width: most.min(WIDEST_TREE),
            shallowest: depths.min().unwrap_or(0),
            deepest_indent: most / 3,
        };

        if !model.is_feature_model {
            let mut needed = 0;
            for row in rows {
                if let Row::Variable { var, depth } = *row {
                    needed = needed.max(column.indent(depth) + width(model.name(var)));
                }
            }
            column.width = needed.next_multiple_of(2).min(most);
        }
        column
    }

    fn indent(&self, depth: usize) -> usize {
        (depth - self.shallowest).min(self.deepest_indent)
    }
}

impl VariableList<'_> {
    pub fn draw(&self, painter: &mut Painter, mut area: Rect) {
        let end = self.rows.len().min(self.first + usize::from(area.height));
        let in_view = self.first.min(end)..end;
        let column = NameColumn::new(self.scene.model(), &self.rows[in_view.clone()], area);

        for place in in_view {
            let line = take_row(&mut area);
            self.draw_row(painter, line, place, &column);
        }
    }

    fn draw_row(&self, painter: &mut Painter, mut line: Rect, place: usize, column: &NameColumn) {
        let scene = self.scene;
        let (var, depth) = match self.rows[place] {
            Row::Variable { var, depth } => (var, depth),
            Row::Group(first) => {
                let group = &scene.model().variables[first].group;
                painter.write(&mut line, Role::Heading, format!(" {group}"));
                return;
            }
        };

        let (pointer, role) = if scene.is_lit(var) {
            ("›", Role::Lit)
        } else {
            (" ", Role::Plain)
        };
        painter.write(&mut line, Role::Key, pointer);
        match scene.settled(var) {
            Some(_) => painter.write(&mut line, Role::Forced, "○ "),
            None => painter.write(&mut line, Role::Plain, "  "),
        };

        let indent = column.indent(depth);
        let padded = fit(scene.model().name(var), column.width.saturating_sub(indent));
        let name = padded.trim_end();
        let gap = " ".repeat(padded.len() - name.len() + 2);
        painter.write(&mut line, Role::Plain, " ".repeat(indent));
        painter.write(&mut line, role, name);
        painter.write(&mut line, Role::Plain, gap);

        values::draw_line(painter, line, scene, var);
    }
}
