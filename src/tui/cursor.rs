//! Where the cursor is, how it moves, and what it folds.

use std::collections::BTreeSet;

use super::bench::Bench;
use super::keymap::Action;
use super::rows::Row;
use crate::model::{Grid, ValueId, VarId};

/// Rows down and columns right.
pub fn direction(action: Action, page: isize) -> (isize, isize) {
    match action {
        Action::Up => (-1, 0),
        Action::Down => (1, 0),
        Action::Left => (0, -1),
        Action::Right => (0, 1),
        Action::PageUp => (-page, 0),
        Action::PageDown => (page, 0),
        Action::First => (isize::MIN, 0),
        Action::Last => (isize::MAX, 0),
        _ => (0, 0),
    }
}

pub fn moved(at: usize, by: isize, count: usize) -> usize {
    at.saturating_add_signed(by).min(count.saturating_sub(1))
}

impl Bench {
    /// The variable under the cursor.
    pub fn var(&self) -> Option<VarId> {
        match (self.grid(), self.rows.get(self.row)) {
            (Some(Grid::Cells { cells, .. }), _) => cells[self.cell],
            (_, Some(Row::Variable(var, ..))) => Some(*var),
            _ => None,
        }
    }

    pub fn value(&self) -> Option<ValueId> {
        let var = self.var()?;
        let domains = &self.snapshot.domains;
        let pointed = self
            .value
            .filter(|&value| self.shown(var).any(|shown| shown == value));
        pointed
            .or_else(|| domains.values(self.model(), var).next())
            .or_else(|| self.shown(var).next())
    }

    pub fn point_at(&mut self, var: VarId, value: Option<ValueId>) {
        let model = self.model().clone();
        let group = (0..=var)
            .rev()
            .take_while(|&other| model.variables[other].group == model.variables[var].group)
            .last();
        if !self
            .rows
            .iter()
            .any(|row| matches!(row, Row::Variable(own, ..) if *own == var))
        {
            std::iter::successors(model.variables[var].parent.or(group), |&above| {
                model.variables[above].parent
            })
            .for_each(|above| _ = self.folded.remove(&above));
            self.hide_settled &= self.snapshot.domains.only_value(&model, var).is_none();
            self.refresh();
        }
        self.row = self
            .rows
            .iter()
            .position(|row| matches!(row, Row::Variable(own, ..) if *own == var))
            .unwrap_or(self.row);
        if let Some(Grid::Cells { cells, .. }) = &model.grid {
            cells
                .iter()
                .position(|&cell| cell == Some(var))
                .map_or_else(|| self.in_grid = false, |cell| self.cell = cell);
        }
        self.reveal |= value.is_some_and(|value| !self.shown(var).any(|shown| shown == value));
        self.value = value;
        self.decision = None;
    }

    pub fn step_value(&mut self, by: isize) {
        let Some(var) = self.var() else { return };
        let shown: Vec<_> = self.shown(var).collect();
        let current = self.value();
        let at = shown
            .iter()
            .position(|&value| Some(value) == current)
            .unwrap_or(0);
        self.value = shown.get(moved(at, by, shown.len())).copied();
        self.upper = by > 0;
    }

    pub fn navigate(&mut self, action: Action, page: isize) {
        let (down, right) = direction(action, page);
        let column = self
            .var()
            .zip(self.value())
            .map_or(0, |(var, value)| value - self.model().value_ids(var).start);
        match (
            self.decision,
            self.snapshot
                .clone()
                .model()
                .grid
                .as_ref()
                .filter(|_| self.in_grid),
        ) {
            (Some(at), _) => self.decision = Some(moved(at, down, self.snapshot.decisions.len())),
            (_, Some(Grid::Cells { columns, cells })) => {
                self.cell = moved(self.cell / columns, down, cells.len() / columns) * columns
                    + moved(self.cell % columns, right, *columns);
            }
            _ if right != 0 => self.step_value(right),
            (_, board) => {
                self.row = moved(self.row, down, self.rows.len());
                // An open group's heading is passed over, since any of its rows can fold it.
                if matches!(self.rows.get(self.row), Some(Row::Group(start)) if !self.folded.contains(start))
                {
                    self.row = moved(
                        self.row,
                        if down > 0 || self.row == 0 { 1 } else { -1 },
                        self.rows.len(),
                    );
                }
                self.value = self
                    .var()
                    .filter(|_| board.is_some())
                    .and_then(|var| self.model().value_ids(var).nth(column));
            }
        }
    }

    pub fn fold(&mut self) {
        let Some(&row) = self.rows.get(self.row) else {
            return;
        };
        let above = self.rows[..=self.row]
            .iter()
            .rposition(|other| match (*other, row) {
                (Row::Variable(own, _, true), _) => {
                    own == row.var() || Some(own) == self.model().variables[row.var()].parent
                }
                (other, _) => matches!(other, Row::Group(_)),
            });
        let Some(above) = above else { return };
        let var = self.rows[above].var();
        if !self.folded.remove(&var) {
            self.folded.insert(var);
        }
        self.row = above;
        self.refresh();
    }

    pub fn fold_all(&mut self) {
        let is_foldable = |row: &&Row| matches!(row, Row::Group(_) | Row::Variable(_, 1.., true));
        self.folded = if self.folded.is_empty() {
            self.rows
                .iter()
                .filter(is_foldable)
                .map(|row| row.var())
                .collect()
        } else {
            BTreeSet::new()
        };
        self.refresh();
    }

    pub fn next_open(&self) -> Option<VarId> {
        let model = self.model();
        let from = self.var().map_or(0, |var| var + 1);
        (from..model.variables.len())
            .chain(0..from)
            .find(|&var| self.snapshot.domains.only_value(model, var).is_none())
    }
}
