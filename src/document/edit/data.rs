//! An edit as data, with ids, and the way from that to names.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::configurator::{Decision, DecisionId};
use crate::document::named::{Aside, NamedDecision, NamedEdit, Note};
use crate::document::named_aim::{NamedFavour, NamedStart};
use crate::document::reply::Label;
use crate::document::wording;
use crate::engine::Problem;
use crate::level::Consistency;
use crate::model::Model;
use crate::puzzle::{Caption, Cell, Puzzle};

/// Whatever is absent stays as it is. Its ids are those of the model that it is applied to.
#[derive(Clone)]
pub struct Edit {
    pub label: Label,
    pub retract: Vec<DecisionId>,
    pub add: Vec<Decision>,
    pub level: Option<Consistency>,
    /// It comes after `retract` and `add`, and carries the decisions that then stand.
    pub replacement: Option<Replacement>,
    pub start: Option<Arc<NamedStart>>,
    pub favour: Option<NamedFavour>,
    pub notes: BTreeMap<Cell, Note>,
    pub caption: Option<Caption>,
    /// It leads to a state that was free of contradiction. If it leads to one after all, the model
    /// has changed.
    pub sound: bool,
}

/// The rules that are to be in force: another model, or the same with other rules switched off.
#[derive(Clone)]
pub struct Replacement {
    pub problem: Problem,
    /// The puzzle that the new model is made from.
    pub puzzle: Option<Puzzle>,
    /// The names of the rules that are to be off, unless those stay the same.
    pub off: Option<Vec<String>>,
    /// Saved decisions, which are carried over instead of the standing ones.
    pub saved: Option<Vec<NamedDecision>>,
    /// For another version of the model's file: what is aside there, in place of what is now. With
    /// `off` and `saved` it gives the whole work by name, so the edit holds no id of any model.
    pub aside: Option<Vec<Aside>>,
}

impl Replacement {
    pub fn by(problem: Problem) -> Replacement {
        Replacement {
            problem,
            puzzle: None,
            off: None,
            saved: None,
            aside: None,
        }
    }

    pub fn by_puzzle(puzzle: Puzzle) -> Result<Replacement, String> {
        let problem = Problem::new(Arc::new(puzzle.model()?));
        Ok(Replacement {
            puzzle: Some(puzzle),
            ..Replacement::by(problem)
        })
    }
}

impl Edit {
    /// An edit that changes nothing yet.
    pub fn new(label: Label) -> Edit {
        Edit {
            label,
            retract: Vec::new(),
            add: Vec::new(),
            level: None,
            replacement: None,
            start: None,
            favour: None,
            notes: BTreeMap::new(),
            caption: None,
            sound: false,
        }
    }

    /// Whether it leads to another version of the model's file.
    pub fn is_reload(&self) -> bool {
        let replacement = self.replacement.as_ref();
        replacement.is_some_and(|own| own.aside.is_some())
    }

    pub fn is_empty(&self) -> bool {
        let keeps_writing = self.notes.is_empty() && self.caption.is_none();
        self.keeps_values() && self.keeps_aim() && keeps_writing
    }

    /// Whether the rules and the decisions stay, so that there is nothing to propagate.
    pub fn keeps_values(&self) -> bool {
        let keeps_rules = self.level.is_none() && self.replacement.is_none();
        keeps_rules && self.retract.is_empty() && self.add.is_empty()
    }

    pub fn keeps_aim(&self) -> bool {
        self.start.is_none() && self.favour.is_none()
    }

    /// `model` is the one that its ids belong to.
    pub fn by_name(&self, model: &Model) -> NamedEdit {
        let mut named = NamedEdit {
            label: wording::label(model, &self.label),
            retract: self.retract.clone(),
            add: decisions_by_name(model, &self.add),
            level: self.level.as_ref().map(|level| level.name.clone()),
            start: self.start.clone(),
            favour: self.favour.clone(),
            caption: self.caption.clone(),
            sound: self.sound,
            ..NamedEdit::default()
        };
        if let Some(replacement) = &self.replacement {
            named.off = replacement.off.clone();
            named.variants = replacement.puzzle.as_ref().map(variants_by_name);
        }
        for (&cell, note) in &self.notes {
            named
                .notes
                .insert(model.name(cell.var()).into(), note.clone());
        }
        named
    }
}

pub fn decision_by_name(model: &Model, decision: &Decision) -> NamedDecision {
    NamedDecision {
        id: decision.id,
        text: wording::command(model, decision),
        priority: decision.priority,
    }
}

pub fn decisions_by_name(model: &Model, decisions: &[Decision]) -> Vec<NamedDecision> {
    decisions
        .iter()
        .map(|decision| decision_by_name(model, decision))
        .collect()
}

pub fn variants_by_name(puzzle: &Puzzle) -> Vec<String> {
    let variants = puzzle.variants.iter();
    variants.map(|variant| variant.text(puzzle)).collect()
}
