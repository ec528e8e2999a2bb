//! Variables as rows: in groups, or as a folding tree.

use std::collections::BTreeSet;

use ratatui::layout::Rect;

use super::frame_map::Target;
use super::layout::take_row;
use super::painter::Painter;
use super::rows::Row;
use super::scene::Scene;
use super::text::{fit, width};
use super::values;
use crate::model::{Model, VarId};
use crate::tui::theme::Role;

/// The names of a feature model get at most this many columns.
const WIDEST_TREE: usize = 48;
/// A note is left out unless the values keep more than this many columns.
const LEAST_FOR_VALUES: usize = 8;

pub struct VariableList<'a> {
    pub scene: &'a dyn Scene,
    pub rows: &'a [Row],
    pub folded: &'a BTreeSet<VarId>,
    /// The places among the rows of the first one in view, and of the cursor.
    pub first: usize,
    pub current: Option<usize>,
}

/// The column of names, measured on the rows in view.
struct NameColumn {
    width: usize,
    shallowest: usize,
    deepest_indent: usize,
    /// The room for the sign of a fold.
    margin: usize,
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
            margin: if model.is_feature_model { 2 } else { 0 },
        };

        if !model.is_feature_model {
            let mut needed = 0;
            for row in rows {
                if let Row::Variable { var, depth, .. } = *row {
                    needed = needed.max(column.indent(depth) + width(model.name(var)));
                }
            }
            column.width = needed.next_multiple_of(2).min(most);
        }
        column
    }

    fn indent(&self, depth: usize) -> usize {
        (depth - self.shallowest).min(self.deepest_indent) + self.margin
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
        let row = self.rows[place];
        let is_current = self.current == Some(place);
        let is_lit = row.variable().is_some_and(|var| scene.is_lit(var));
        let is_folded = self.folded.contains(&row.var());

        let target = row.variable().map_or(Target::Fold(place), Target::Variable);
        painter.clickable(line, target);
        let pointer = if is_current || is_lit { "›" } else { " " };
        painter.write(&mut line, Role::Key, pointer);

        let Row::Variable {
            var,
            depth,
            has_children,
        } = row
        else {
            let sign = if is_folded { "▸ " } else { "" };
            let group = &scene.model().variables[row.var()].group;
            painter.write(&mut line, Role::Heading, format!("{sign}{group}"));
            return;
        };

        self.draw_state(painter, &mut line, var);

        let indent = column.indent(depth);
        let sign = match (has_children, is_folded) {
            (false, _) => "",
            (true, true) => "▸ ",
            (true, false) => "▾ ",
        };
        let covered = painter.write(&mut line, Role::Faint, format!("{sign:>indent$}"));
        if has_children {
            painter.clickable(covered, Target::Fold(place));
        }

        let role = if is_lit {
            Role::Lit
        } else if is_current {
            Role::Title
        } else {
            Role::Plain
        };
        let padded = fit(scene.model().name(var), column.width.saturating_sub(indent));
        let name = padded.trim_end();
        let gap = " ".repeat(padded.len() - name.len() + 2);
        painter.write(&mut line, role, name);
        painter.write(&mut line, Role::Plain, gap);

        if let Some(note) = scene.variable_note(var)
            && note.len() + LEAST_FOR_VALUES < usize::from(line.width)
        {
            painter.write_right(&mut line, Role::Faint, &note);
        }
        values::draw_line(painter, line, scene, var);
        painter.in_view(var);
    }

    /// Marks the variable as chosen, forced or open.
    fn draw_state(&self, painter: &mut Painter, line: &mut Rect, var: VarId) {
        if self.scene.is_chosen(var) {
            painter.write(line, Role::Chosen, "● ");
        } else if self.scene.settled(var).is_some() {
            painter.write(line, Role::Forced, "○ ");
        } else {
            painter.write(line, Role::Plain, "  ");
        }
    }
}
