//! The steps that can be undone and redone.

use std::collections::VecDeque;

use super::data::Edit;
use crate::document::named::NamedEdit;
use crate::document::reply::Direction;
use crate::model::Model;

/// The most steps that can be undone.
const LONGEST: usize = 1000;

#[derive(Clone)]
pub enum HistoryEntry {
    /// Made on the document's present model.
    Typed(Edit),
    /// From saved work or from an earlier model. Its names are resolved when it is taken.
    Named(NamedEdit),
}

impl HistoryEntry {
    fn by_name(&self, model: &Model) -> NamedEdit {
        match self {
            HistoryEntry::Typed(edit) => edit.by_name(model),
            HistoryEntry::Named(edit) => edit.clone(),
        }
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
        steps.map(|step| step.by_name(model)).collect()
    }

    /// Records the inverse of a new edit.
    pub fn record(&mut self, inverse: HistoryEntry) {
        self.undo.push_back(inverse);
        self.undo.drain(..self.undo.len().saturating_sub(LONGEST));
        self.redo.clear();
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
