//! An open document as the screen has it: the cursor, the rows, and what is marked.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::analysis::{Facts, Questions};
use super::keymap::{Action, Scope};
use super::studio::Easel;
use super::worker::Glance;
use crate::base::Bits;
use crate::document::{Snapshot, Studio};
use crate::level::Domains;
use crate::model::{Grid, Model, ValueId, VarId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Row {
    /// The heading of the group that starts at this variable.
    Group(VarId),
    /// With its depth in the tree, and whether it has children.
    Variable(VarId, usize, bool),
}

impl Row {
    pub fn var(self) -> VarId {
        let (Row::Group(var) | Row::Variable(var, ..)) = self;
        var
    }
}

/// The rows of a list. A folded variable hides its children, or if it starts a group, the group.
pub fn rows(model: &Model, folded: &BTreeSet<VarId>, is_shown: impl Fn(VarId) -> bool) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut group = None;
    let variables = &model.variables;
    let parents = Bits::of(variables.len(), variables.iter().filter_map(|variable| variable.parent));
    let mut depths = vec![0; variables.len()];
    let mut hidden = vec![false; variables.len()];
    for (var, variable) in variables.iter().enumerate() {
        if var == 0 || variable.group != variables[var - 1].group {
            group = (!variable.group.is_empty() && !model.is_feature_model).then_some(var);
            rows.pop_if(|last| matches!(last, Row::Group(start) if !folded.contains(start)));
            rows.extend(group.map(Row::Group));
        }
        depths[var] = variable.parent.map_or(0, |parent| depths[parent] + 1);
        hidden[var] =
            variable.parent.or(group).is_some_and(|above| folded.contains(&above) || above != var && hidden[above]);
        if !hidden[var] && is_shown(var) {
            rows.push(Row::Variable(var, depths[var], parents.contains(var)));
        }
    }
    rows
}

pub struct Bench {
    pub snapshot: Arc<Snapshot>,
    /// The level is not established yet, so nothing is proved.
    pub opening: bool,
    pub chosen: Bits,
    pub settled: usize,
    /// The values before the last step.
    pub before: Bits,
    pub facts: Facts,
    pub asked: Questions,
    pub glance: Option<(Glance, Option<Option<Domains>>)>,
    pub rows: Vec<Row>,
    pub row: usize,
    pub scroll: usize,
    pub folded: BTreeSet<VarId>,
    /// The cursor in a grid of cells.
    pub cell: usize,
    /// The value under the cursor, if it is one of its variable's. On a range, the upper bound if it is set.
    value: Option<ValueId>,
    pub upper: bool,
    /// The cursor in the decisions pane, while that has the focus.
    pub decision: Option<usize>,
    pub in_grid: bool,
    pub reveal: bool,
    pub hide_settled: bool,
    pub shares: bool,
    pub doomed: bool,
    pub easel: Easel,
    /// The variables that were last drawn.
    pub visible: Vec<VarId>,
}

impl Bench {
    pub fn new(snapshot: Snapshot, opening: bool) -> Bench {
        let mut bench = Bench {
            in_grid: snapshot.model().grid.is_some(),
            easel: Easel::new(&snapshot),
            before: snapshot.domains.present.clone(),
            snapshot: Arc::new(snapshot),
            opening,
            chosen: Bits::default(),
            settled: 0,
            facts: Facts::default(),
            asked: Questions::default(),
            glance: None,
            rows: Vec::new(),
            row: 0,
            scroll: 0,
            folded: BTreeSet::new(),
            cell: 0,
            value: None,
            upper: false,
            decision: None,
            reveal: false,
            hide_settled: false,
            shares: false,
            doomed: false,
            visible: Vec::new(),
        };
        bench.refresh();
        bench.row = bench.rows.iter().position(|row| matches!(row, Row::Variable(..))).unwrap_or(0);
        bench
    }

    /// The bench for the document that is open once opening has ended. If that is the one on show, the
    /// cursor stays where the user has moved it meanwhile.
    pub fn opened(mut self, snapshot: Snapshot) -> Bench {
        if !Arc::ptr_eq(self.model(), snapshot.model()) {
            return Bench::new(snapshot, false);
        }
        self.update(snapshot);
        self.opening = false;
        self.before.clone_from(&self.snapshot.domains.present);
        self
    }

    pub fn update(&mut self, snapshot: Snapshot) {
        self.before = if self.snapshot.clash.is_some() { &snapshot } else { &*self.snapshot }.domains.present.clone();
        self.snapshot = Arc::new(snapshot);
        self.facts = Facts::default();
        self.asked = Questions::default();
        self.glance = None;
        self.decision = self.decision.zip(self.snapshot.decisions.len().checked_sub(1)).map(|(at, last)| at.min(last));
        self.easel.forget_advice();
        self.refresh();
    }

    /// Lists the rows again, and keeps the cursor on its variable or the next one shown.
    pub fn refresh(&mut self) {
        let model = self.model().clone();
        let old = self.rows.get(self.row).copied();
        let settled = Bits::of(
            model.variables.len(),
            model.vars().filter(|&var| self.snapshot.domains.only_value(&model, var).is_some()),
        );
        self.chosen =
            Bits::of(model.variables.len(), Studio::clues(&self.snapshot.decisions).into_iter().map(|clue| clue.0));
        self.settled = settled.count();
        self.rows = rows(&model, &self.folded, |var| !self.hide_settled || !settled.contains(var));
        let is_at_or_past =
            |row: &Row| old.is_none_or(|old| *row == old || row.var() >= old.var() && matches!(row, Row::Variable(..)));
        self.row = self.rows.iter().position(is_at_or_past).unwrap_or(self.rows.len().saturating_sub(1));
    }

    pub fn model(&self) -> &Arc<Model> {
        self.snapshot.model()
    }

    pub fn grid(&self) -> Option<&Grid> {
        self.snapshot.model().grid.as_ref().filter(|_| self.in_grid)
    }

    pub fn scopes(&self) -> Vec<Scope> {
        match (self.easel.playing, self.decision, self.grid(), &self.snapshot.studio) {
            (true, ..) => vec![Scope::Playing],
            (_, Some(_), ..) => vec![Scope::Decisions, Scope::Configuring],
            (_, _, Some(_), Some(_)) => vec![Scope::Setting, Scope::Grid, Scope::Configuring],
            (_, _, Some(_), _) => vec![Scope::Grid, Scope::Configuring],
            _ => vec![Scope::List, Scope::Configuring],
        }
    }

    /// The variable under the cursor.
    pub fn var(&self) -> Option<VarId> {
        match (self.grid(), self.rows.get(self.row)) {
            (Some(Grid::Cells { cells, .. }), _) => cells[self.cell],
            (_, Some(Row::Variable(var, ..))) => Some(*var),
            _ => None,
        }
    }

    /// What a set variable could switch to, once the worker has said.
    pub fn alternatives(&self, var: VarId) -> Option<&Bits> {
        match &self.glance {
            Some((Glance::Decided(own), Some(Some(domains)))) if *own == var => Some(&domains.present),
            _ => None,
        }
    }

    /// The values of a variable that are on screen, and that the cursor can reach.
    pub fn shown(&self, var: VarId) -> impl Iterator<Item = ValueId> + Clone + '_ {
        let all = self.reveal || self.opening || matches!(self.grid(), Some(Grid::Board(_)));
        let present = &self.snapshot.domains.present;
        let alternatives = self.alternatives(var);
        let own = self.chosen.contains(var);
        let is_shown = move |&value: &ValueId| {
            all || present.contains(value)
                || self.before.contains(value) && !own
                || alternatives.is_some_and(|other| other.contains(value))
        };
        self.model().value_ids(var).filter(is_shown)
    }

    pub fn value(&self) -> Option<ValueId> {
        let var = self.var()?;
        let domains = &self.snapshot.domains;
        let pointed = self.value.filter(|&value| self.shown(var).any(|shown| shown == value));
        pointed.or_else(|| domains.values(self.model(), var).next()).or_else(|| self.shown(var).next())
    }

    pub fn point_at(&mut self, var: VarId, value: Option<ValueId>) {
        let model = self.model().clone();
        let group =
            (0..=var).rev().take_while(|&other| model.variables[other].group == model.variables[var].group).last();
        if !self.rows.iter().any(|row| matches!(row, Row::Variable(own, ..) if *own == var)) {
            std::iter::successors(model.variables[var].parent.or(group), |&above| model.variables[above].parent)
                .for_each(|above| _ = self.folded.remove(&above));
            self.hide_settled &= self.snapshot.domains.only_value(&model, var).is_none();
            self.refresh();
        }
        self.row =
            self.rows.iter().position(|row| matches!(row, Row::Variable(own, ..) if *own == var)).unwrap_or(self.row);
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
        let at = shown.iter().position(|&value| Some(value) == current).unwrap_or(0);
        self.value = shown.get(moved(at, by, shown.len())).copied();
        self.upper = by > 0;
    }

    pub fn navigate(&mut self, action: Action, page: isize) {
        let (down, right) = direction(action, page);
        let column = self.var().zip(self.value()).map_or(0, |(var, value)| value - self.model().value_ids(var).start);
        match (self.decision, self.snapshot.clone().model().grid.as_ref().filter(|_| self.in_grid)) {
            (Some(at), _) => self.decision = Some(moved(at, down, self.snapshot.decisions.len())),
            (_, Some(Grid::Cells { columns, cells })) => {
                self.cell = moved(self.cell / columns, down, cells.len() / columns) * columns
                    + moved(self.cell % columns, right, *columns);
            }
            _ if right != 0 => self.step_value(right),
            (_, board) => {
                self.row = moved(self.row, down, self.rows.len());
                // An open group's heading is passed over, since any of its rows can fold it.
                if matches!(self.rows.get(self.row), Some(Row::Group(start)) if !self.folded.contains(start)) {
                    self.row = moved(self.row, if down > 0 || self.row == 0 { 1 } else { -1 }, self.rows.len());
                }
                self.value =
                    self.var().filter(|_| board.is_some()).and_then(|var| self.model().value_ids(var).nth(column));
            }
        }
    }

    pub fn fold(&mut self) {
        let Some(&row) = self.rows.get(self.row) else { return };
        let above = self.rows[..=self.row].iter().rposition(|other| match (*other, row) {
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
            self.rows.iter().filter(is_foldable).map(|row| row.var()).collect()
        } else {
            BTreeSet::new()
        };
        self.refresh();
    }

    pub fn next_open(&self) -> Option<VarId> {
        let model = self.model();
        let from = self.var().map_or(0, |var| var + 1);
        (from..model.variables.len()).chain(0..from).find(|&var| self.snapshot.domains.only_value(model, var).is_none())
    }

    pub fn wanted_glance(&self) -> Option<Glance> {
        let var = self.var().filter(|_| !self.easel.playing && !self.opening && self.snapshot.clash.is_none())?;
        if self.chosen.contains(var) {
            return Some(Glance::Decided(var));
        }
        let is_open = self.snapshot.domains.only_value(self.model(), var).is_none();
        self.value().filter(|&value| is_open && self.snapshot.domains.present.contains(value)).map(Glance::Value)
    }

    pub fn questions(&self) -> Questions {
        let model = self.model();
        let domains = &self.snapshot.domains;
        let facts = &self.facts;
        if self.easel.playing || self.opening || self.snapshot.clash.is_some() {
            return Questions {
                marks: self.easel.auto_marks.clone().filter(|_| facts.marks.is_none() && self.easel.playing),
                ..Questions::default()
            };
        }
        let listed = if self.in_grid { Vec::from_iter(self.var()) } else { self.visible.clone() };
        let (settled, open): (Vec<_>, Vec<_>) =
            listed.into_iter().partition(|&var| domains.only_value(model, var).is_some());
        let priced = open.into_iter().filter(|_| {
            model.objective.is_some() && model.variables.iter().any(|variable| !variable.numbers.is_empty())
        });
        Questions {
            forced: settled
                .into_iter()
                .filter(|&var| !self.chosen.contains(var) && !facts.forced_by.contains_key(&var))
                .collect(),
            priced: priced
                .flat_map(|var| domains.values(model, var).take(64))
                .filter(|value| !facts.best.contains_key(value))
                .collect(),
            viable: self.doomed && facts.viable.is_none(),
            setting: self.snapshot.studio.is_some() && facts.finishers.is_none(),
            marks: None,
        }
    }
}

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
