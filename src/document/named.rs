//! Decisions and edits by name, which is the form that outlives a model.
//!
//! An id means something only on the model that gave it. So saved work holds these types, and work
//! passes through them when its model is replaced. Their fields are a file format.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::named_aim::{NamedFavour, NamedStart};
use crate::configurator::DecisionId;
use crate::puzzle::Caption;

pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename = "Entry")]
pub struct NamedDecision {
    pub id: DecisionId,
    /// The command that makes it.
    pub text: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub priority: i64,
}

/// A decision that the model no longer allows. It stays in the file, and is tried again on each
/// opening.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Aside {
    pub id: DecisionId,
    pub text: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub priority: i64,
    pub cause: String,
}

impl Aside {
    pub fn new(decision: NamedDecision, cause: String) -> Aside {
        Aside {
            id: decision.id,
            text: decision.text,
            priority: decision.priority,
            cause,
        }
    }

    pub fn into_decision(self) -> NamedDecision {
        NamedDecision {
            id: self.id,
            text: self.text,
            priority: self.priority,
        }
    }
}

/// What the player has written in one cell.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Note {
    #[serde(skip_serializing_if = "is_default")]
    pub entry: Option<i64>,
    /// The centre marks.
    #[serde(skip_serializing_if = "is_default")]
    pub marks: Vec<i64>,
    #[serde(skip_serializing_if = "is_default")]
    pub corner: Vec<i64>,
    #[serde(skip_serializing_if = "is_default")]
    pub colours: Vec<i64>,
    /// The digits that the player has ruled out.
    #[serde(skip_serializing_if = "is_default")]
    pub struck: Vec<i64>,
}

/// Whatever is absent stays as it is.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, rename = "Edit")]
pub struct NamedEdit {
    pub label: String,
    #[serde(skip_serializing_if = "is_default")]
    pub retract: Vec<DecisionId>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub add: Vec<NamedDecision>,
    #[serde(skip_serializing_if = "is_default")]
    pub level: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub off: Option<Vec<String>>,
    #[serde(skip_serializing_if = "is_default")]
    pub variants: Option<Vec<String>>,
    #[serde(skip_serializing_if = "is_default")]
    pub start: Option<Arc<NamedStart>>,
    #[serde(skip_serializing_if = "is_default")]
    pub favour: Option<NamedFavour>,
    /// The player's notes, by the cell's name.
    #[serde(skip_serializing_if = "is_default")]
    pub notes: BTreeMap<String, Note>,
    #[serde(skip_serializing_if = "is_default")]
    pub caption: Option<Caption>,
    /// It leads to a state that was free of contradiction.
    #[serde(skip_serializing_if = "is_default")]
    pub sound: bool,
}

impl NamedEdit {
    pub fn is_empty(&self) -> bool {
        let keeps_rules = self.level.is_none() && self.off.is_none() && self.variants.is_none();
        let keeps_decisions = self.retract.is_empty() && self.add.is_empty();
        let keeps_writing = self.notes.is_empty() && self.caption.is_none();
        keeps_rules && keeps_decisions && self.keeps_aim() && keeps_writing
    }

    pub fn keeps_aim(&self) -> bool {
        self.start.is_none() && self.favour.is_none()
    }
}
