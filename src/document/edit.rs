//! Every change is an edit, and applying one gives the edit that undoes it.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::refusal::Details;
use super::{Change, Document, Note, Refusal, Reply};
use crate::base::CancelToken;
use crate::configurator::{Configurator, Decision, Id, Rulebook, rules_of};
use crate::engine::Problem;
use crate::model::Model;

/// The steps that can be undone.
const HISTORY: usize = 1000;

/// A decision as it is stored.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entry {
    pub id: Id,
    pub text: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub priority: i64,
}

/// Whatever is absent stays as it is. Saved work holds these, so the fields are a file format.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Edit {
    pub label: String,
    #[serde(skip_serializing_if = "is_default")]
    pub retract: Vec<Id>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub add: Vec<Entry>,
    #[serde(skip_serializing_if = "is_default")]
    pub level: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub off: Option<Vec<String>>,
    #[serde(skip_serializing_if = "is_default")]
    pub variants: Option<Vec<String>>,
    /// The player's notes, by cell.
    #[serde(skip_serializing_if = "is_default")]
    pub notes: BTreeMap<String, Note>,
    /// It leads to a state that was free of contradiction. If it now leads to one, the model has changed.
    #[serde(skip_serializing_if = "is_default")]
    pub sound: bool,
}

pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Edit {
    pub fn called(label: impl Into<String>) -> Edit {
        Edit {
            label: label.into(),
            ..Edit::default()
        }
    }
}

impl Document {
    pub(super) fn entry(&self, decision: &Decision) -> Entry {
        Entry {
            id: decision.id,
            text: decision.command(self.model()),
            priority: decision.priority,
        }
    }

    /// Applies an edit as one step that can be undone.
    pub(super) fn commit(&mut self, edit: Edit, cancel: &CancelToken) -> Result<Reply, Refusal> {
        // Out of a contradiction, any step is allowed: it may take several to leave it.
        let (inverse, mut change) =
            self.apply(&edit, self.configurator.clash().is_some(), cancel)?;
        change.id = edit
            .add
            .last()
            .map(|entry| entry.id)
            .filter(|&id| id == self.next_id && edit.add.len() == 1);
        self.next_id = edit
            .add
            .iter()
            .fold(self.next_id, |next, entry| next.max(entry.id + 1));
        self.undo.push_back(inverse);
        self.undo.drain(..self.undo.len().saturating_sub(HISTORY));
        self.redo.clear();
        Ok(Reply::Changed(change))
    }

    /// The configurator that an edit of the level or the rules calls for.
    fn rebuilt(&self, edit: &Edit, model: Option<Model>) -> Result<Option<Configurator>, Refusal> {
        if edit.level.is_none() && edit.off.is_none() && model.is_none() {
            return Ok(None);
        }
        let level = edit
            .level
            .as_ref()
            .map_or(Ok(self.configurator.level.clone()), |text| {
                self.parse_level(text)
            })?;
        let problem = model.map_or(self.configurator.book.problem.clone(), |model| {
            Problem::new(Arc::new(model))
        });
        Ok(Some(Configurator::new(
            Rulebook::new(problem, edit.off.as_ref().unwrap_or(&self.off)),
            level,
            Vec::new(),
        )))
    }

    /// With `insist`, an edit that leaves no solution is applied too, and the clash is kept.
    pub(super) fn apply(
        &mut self,
        edit: &Edit,
        insist: bool,
        cancel: &CancelToken,
    ) -> Result<(Edit, Change), Refusal> {
        let was_sound = self.configurator.clash().is_none();
        let retract: FxHashSet<Id> = edit.retract.iter().copied().collect();
        let (gone, mut decisions): (Vec<_>, Vec<_>) = self
            .configurator
            .decisions()
            .iter()
            .cloned()
            .partition(|own| retract.contains(&own.id));
        let gone_by_id: FxHashMap<Id, &Decision> = gone.iter().map(|own| (own.id, own)).collect();
        let added: FxHashSet<Id> = edit.add.iter().map(|entry| entry.id).collect();
        decisions.retain(|own| !added.contains(&own.id));
        for entry in &edit.add {
            cancel.check()?;
            let decision = match gone_by_id.get(&entry.id) {
                Some(&own) => Decision {
                    priority: entry.priority,
                    ..own.clone()
                },
                None => self.resolve(entry)?,
            };
            decisions.push(decision);
        }
        decisions.sort_by_key(|own| own.id);
        let puzzle = self
            .studio
            .as_ref()
            .zip(edit.variants.as_ref())
            .map(|(studio, variants)| studio.with_variants(variants))
            .transpose()?;
        let mut rebuilt = self.rebuilt(
            edit,
            puzzle.as_ref().map(|puzzle| puzzle.model()).transpose()?,
        )?;
        let before = self.configurator.domains();
        let target = rebuilt.as_mut().unwrap_or(&mut self.configurator);
        if insist {
            target.impose(&decisions, cancel)?;
        } else if !target.decide(&decisions, cancel)? {
            let (added, standing): (Vec<_>, Vec<_>) = decisions
                .into_iter()
                .partition(|own| own.id >= self.next_id);
            let conflict = target.explain_conflict(&standing, &rules_of(&added), cancel)?;
            let verdict = if added.is_empty() {
                "leaves no solution"
            } else {
                "is not possible"
            };
            let message = format!(
                "{} {verdict}: {}",
                edit.label,
                conflict.causes(target.model())
            );
            return Err(Refusal::with(
                message,
                Details {
                    conflict,
                    ..Details::default()
                },
            ));
        }
        let mut inverse = Edit {
            retract: edit.add.iter().map(|entry| entry.id).collect(),
            add: gone.iter().map(|own| self.entry(own)).collect(),
            level: edit
                .level
                .as_ref()
                .map(|_| self.configurator.level.name.clone()),
            off: edit
                .off
                .clone()
                .map(|off| std::mem::replace(&mut self.off, off)),
            sound: was_sound,
            ..Edit::called(&edit.label)
        };
        if let Some(studio) = &mut self.studio {
            inverse.variants = puzzle.is_some().then(|| studio.variant_texts());
            inverse.notes = studio.replace_notes(&edit.notes);
            if let Some(puzzle) = puzzle {
                studio.puzzle = puzzle;
            }
        }
        if let Some(rebuilt) = rebuilt {
            self.configurator = rebuilt;
        }
        self.offer = None;
        self.touch(true);
        let retracted = gone
            .iter()
            .map(|own| own.id)
            .filter(|id| !added.contains(id))
            .collect();
        Ok((
            inverse,
            Change {
                label: edit.label.clone(),
                id: None,
                retracted,
                before,
                after: self.configurator.domains(),
            },
        ))
    }
}
