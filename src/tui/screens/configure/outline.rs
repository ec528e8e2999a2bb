//! The rows of the list as they are folded and filtered, and which of them is current.

use std::cell::Cell;
use std::collections::BTreeSet;

use crate::model::{Model, VarId};
use crate::tui::open_document::OpenDocument;
use crate::tui::widgets::layout::{moved, scrolled};
use crate::tui::widgets::rows::{Row, rows};

/// Which variables have a row.
#[derive(Clone, Copy, PartialEq)]
pub enum Filter {
    All,
    Open,
}

impl Filter {
    fn admits(self, document: &OpenDocument, var: VarId) -> bool {
        match self {
            Filter::All => true,
            Filter::Open => !document.is_settled(var),
        }
    }
}

pub struct Outline {
    rows: Vec<Row>,
    folded: BTreeSet<VarId>,
    filter: Filter,
    /// The places among the rows of the cursor, and of the first one in view.
    current: usize,
    first: Cell<usize>,
}

impl Outline {
    pub fn new(model: &Model) -> Outline {
        let folded = BTreeSet::new();
        let rows = rows(model, &folded, |_| true);
        let first_variable = rows.iter().position(|row| row.variable().is_some());
        Outline {
            rows,
            folded,
            filter: Filter::All,
            current: first_variable.unwrap_or(0),
            first: Cell::new(0),
        }
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn folded(&self) -> &BTreeSet<VarId> {
        &self.folded
    }

    pub fn filter(&self) -> Filter {
        self.filter
    }

    pub fn current(&self) -> usize {
        self.current
    }

    /// The variable of the current row, unless that is a heading.
    pub fn var(&self) -> Option<VarId> {
        self.rows.get(self.current)?.variable()
    }

    fn place_of(&self, var: VarId) -> Option<usize> {
        self.rows.iter().position(|row| row.variable() == Some(var))
    }

    /// Lists the rows again, and keeps the cursor on its row or the next variable shown.
    pub fn refresh(&mut self, document: &OpenDocument) {
        let old = self.rows.get(self.current).copied();
        let is_shown = |var| self.filter.admits(document, var);
        self.rows = rows(document.model(), &self.folded, is_shown);

        let is_at_or_past = |row: &Row| match old {
            Some(old) => *row == old || row.variable().is_some_and(|var| var >= old.var()),
            None => true,
        };
        let last = self.rows.len().saturating_sub(1);
        self.current = self.rows.iter().position(is_at_or_past).unwrap_or(last);
    }

    pub fn set_filter(&mut self, filter: Filter, document: &OpenDocument) {
        self.filter = filter;
        self.refresh(document);
    }

    /// Goes to a variable, and undoes any fold or filter that hides it.
    pub fn go_to(&mut self, var: VarId, document: &OpenDocument) {
        if self.place_of(var).is_none() {
            let model = document.model();
            let mut above = model.variables[var].parent.or(group_start(model, var));
            while let Some(ancestor) = above {
                self.folded.remove(&ancestor);
                above = model.variables[ancestor].parent;
            }
            if !self.filter.admits(document, var) {
                self.filter = Filter::All;
            }
            self.refresh(document);
        }
        self.current = self.place_of(var).unwrap_or(self.current);
    }

    pub fn step(&mut self, down: isize) {
        self.current = moved(self.current, down, self.rows.len());

        // An open group's heading is passed over, since any of its rows can fold it.
        if let Some(Row::Group(start)) = self.rows.get(self.current)
            && !self.folded.contains(start)
        {
            let onward = if down > 0 || self.current == 0 { 1 } else { -1 };
            self.current = moved(self.current, onward, self.rows.len());
        }
    }

    /// Folds or unfolds the row at `place`, or if it has nothing below it, the one that it is under.
    pub fn toggle_fold(&mut self, place: usize, document: &OpenDocument) {
        let Some(row) = self.rows.get(place) else {
            return;
        };
        let parent = document.model().variables[row.var()].parent;
        let holds_it = |other: &Row| match *other {
            Row::Group(_) => true,
            Row::Variable {
                var, has_children, ..
            } => has_children && (var == row.var() || Some(var) == parent),
        };
        let Some(holder) = self.rows[..=place].iter().rposition(holds_it) else {
            return;
        };

        let var = self.rows[holder].var();
        if !self.folded.remove(&var) {
            self.folded.insert(var);
        }
        self.current = holder;
        self.refresh(document);
    }

    /// Unfolds everything, or if nothing is folded, folds all but the roots.
    pub fn toggle_all_folds(&mut self, document: &OpenDocument) {
        if self.folded.is_empty() {
            for row in &self.rows {
                let is_foldable = match *row {
                    Row::Group(_) => true,
                    Row::Variable {
                        depth,
                        has_children,
                        ..
                    } => has_children && depth > 0,
                };
                if is_foldable {
                    self.folded.insert(row.var());
                }
            }
        } else {
            self.folded.clear();
        }
        self.refresh(document);
    }

    pub fn scroll_to_top(&mut self) {
        self.first.set(0);
    }

    /// Scrolls so that the current row is among `height` rows, and returns the first of those.
    pub fn scroll_into_view(&self, height: usize) -> usize {
        let mut first = self.first.get();
        // A jump out of sight lands in the middle, where its neighbours show.
        if !(first.saturating_sub(2)..first + height + 2).contains(&self.current) {
            first = self.current.saturating_sub(height / 2);
        }

        first = scrolled(first, self.current, height, self.rows.len());
        self.first.set(first);
        first
    }
}

/// The first variable of the run that shares this one's group.
fn group_start(model: &Model, var: VarId) -> Option<VarId> {
    let group = &model.variables[var].group;
    let earlier = model.vars().rev().skip_while(|&other| other > var);
    earlier
        .take_while(|&other| model.variables[other].group == *group)
        .last()
}
