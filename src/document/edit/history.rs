//! The steps that can be undone and redone.

use std::collections::VecDeque;

use super::data::Edit;
use crate::document::named::NamedEdit;
use crate::document::reply::Direction;
use crate::model::Model;

/// The most steps that can be undone.
const LONGEST: usize = 1000;
/// The most reloads that can be undone, since each keeps a whole model.
const MOST_RELOADS: usize = 8;

#[derive(Clone)]
pub enum HistoryEntry {
    /// Made on the document's present model.
    Typed(Edit),
    /// From saved work or from an earlier model. Its names are resolved when it is taken.
    Named(NamedEdit),
    /// Leads to another version of the model's file, which it holds. The steps around it go by
    /// name, so they do without it where it is dropped, as it is from saved work.
    Reload(Edit),
}

impl HistoryEntry {
    fn by_name(&self, model: &Model) -> Option<NamedEdit> {
        match self {
            HistoryEntry::Typed(edit) => Some(edit.by_name(model)),
            HistoryEntry::Named(edit) => Some(edit.clone()),
            HistoryEntry::Reload(_) => None,
        }
    }

    fn is_reload(&self) -> bool {
        matches!(self, HistoryEntry::Reload(_))
    }
}

/// In each direction, the nearest step is the last.
#[derive(Default)]
pub struct History {
    undo: VecDeque<HistoryEntry>,
    redo: VecDeque<HistoryEntry>,
}

impl History {
    pub fn of_named(undo: Vec<NamedEdit>, redo: Vec<NamedEdit>) -> History {
        History {
            undo: undo.into_iter().map(HistoryEntry::Named).collect(),
            redo: redo.into_iter().map(HistoryEntry::Named).collect(),
        }
    }

    pub fn steps(&self, direction: Direction) -> &VecDeque<HistoryEntry> {
        match direction {
            Direction::Back => &self.undo,
            Direction::Forward => &self.redo,
        }
    }

    pub fn by_name(&self, direction: Direction, model: &Model) -> Vec<NamedEdit> {
        let steps = self.steps(direction).iter();
        steps.filter_map(|step| step.by_name(model)).collect()
    }

    /// Records the inverse of a new edit.
    pub fn record(&mut self, inverse: HistoryEntry) {
        self.undo.push_back(inverse);
        self.undo.drain(..self.undo.len().saturating_sub(LONGEST));
        self.redo.clear();
    }

    /// Records the inverse of a reload. That is none of the user's steps, so what was undone can
    /// still be redone, but for the reloads that it has overtaken.
    pub fn record_reload(&mut self, inverse: HistoryEntry) {
        self.redo.retain(|step| !step.is_reload());
        self.undo.push_back(inverse);

        let reloads = self.undo.iter().filter(|step| step.is_reload()).count();
        if reloads > MOST_RELOADS
            && let Some(oldest) = self.undo.iter().position(HistoryEntry::is_reload)
        {
            self.undo.remove(oldest);
        }
    }

    /// Records a move that leaves `left` steps in its direction. `inverse` leads the other way, if
    /// any step was taken.
    pub fn record_travel(
        &mut self,
        direction: Direction,
        left: usize,
        inverse: Option<HistoryEntry>,
    ) {
        let (ahead, behind) = match direction {
            Direction::Back => (&mut self.undo, &mut self.redo),
            Direction::Forward => (&mut self.redo, &mut self.undo),
        };
        ahead.truncate(left);
        behind.extend(inverse);
    }

    /// Turns every id into a name, before `model` is replaced.
    pub fn detach_from(&mut self, model: &Model) {
        for step in self.undo.iter_mut().chain(&mut self.redo) {
            if let HistoryEntry::Typed(edit) = step {
                *step = HistoryEntry::Named(edit.by_name(model));
            }
        }
    }
}
