//! The format of saved work: a versioned RON file that resumes a document exactly.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::heading::Heading;
use super::origin::Origin;
use crate::base::Fault;
use crate::configurator::DecisionId;
use crate::document::named::{Aside, NamedDecision, NamedEdit, Note, is_default};
use crate::document::named_aim::{NamedFavour, NamedStart};
use crate::document::notes::Stage;
use crate::format::native::{parse_ron, ron_options};

pub const KIND: &str = "viable saved work";
/// The newest that can be read. Version 2 adds `start` and `favour`, version 3 Kconfig trees,
/// version 4 a puzzle's caption, corner marks, colours, time, stage and further variant rules, and
/// version 5 a MiniZinc model's data.
pub const VERSION: u64 = 5;

/// The variant rules that a program knows if it reads no further than version 3.
const FIRST_VARIANTS: &str = "diagonals rising-diagonal falling-diagonal anti-knight anti-king \
    non-consecutive disjoint all-black all-xv region extra odd even minimum maximum killer \
    little-killer sandwich thermometer arrow palindrome renban whisper between white black x v \
    quadruple clone";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Saved {
    pub kind: String,
    pub version: u64,
    pub title: String,
    pub level: String,
    pub next_id: DecisionId,
    pub decisions: Vec<NamedDecision>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub aside: Vec<Aside>,
    /// Hard rules that are switched off, and soft ones that are given up.
    #[serde(default, skip_serializing_if = "is_default")]
    pub off: Vec<String>,
    /// The decisions were contradictory when they were saved, or had not been checked.
    #[serde(default, skip_serializing_if = "is_default")]
    pub clashing: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub puzzle: Option<SavedPuzzle>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub favour: NamedFavour,
    #[serde(default, skip_serializing_if = "is_default")]
    pub start: Arc<NamedStart>,
    /// Of a tree's `.config`, as this work last read or wrote it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub config_digest: Option<u64>,
    #[serde(default)]
    pub undo: Vec<NamedEdit>,
    #[serde(default)]
    pub redo: Vec<NamedEdit>,
    pub model: Origin,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SavedPuzzle {
    #[serde(skip_serializing_if = "is_default")]
    pub author: String,
    #[serde(skip_serializing_if = "is_default")]
    pub rules_text: String,
    pub variants: Vec<String>,
    pub symmetry: String,
    pub pattern: Vec<String>,
    pub notes: BTreeMap<String, Note>,
    /// What the puzzle's file had that was not read as rules.
    #[serde(skip_serializing_if = "is_default")]
    pub notices: Vec<String>,
    /// With none, it is the one that the notes imply.
    #[serde(skip_serializing_if = "is_default")]
    pub stage: Option<Stage>,
    /// Spent in playing.
    #[serde(skip_serializing_if = "is_default")]
    pub seconds: u64,
}

impl SavedPuzzle {
    pub fn implied_stage(&self) -> Stage {
        if self.notes.values().all(is_default) {
            Stage::Setting
        } else {
            Stage::Playing
        }
    }

    fn needs_version_4(&self) -> bool {
        !self.author.is_empty()
            || !self.rules_text.is_empty()
            || self.stage.is_some()
            || self.seconds > 0
            || has_later_notes(&self.notes)
            || has_later_variant(&self.variants)
    }
}

fn step_needs_version_4(edit: &NamedEdit) -> bool {
    edit.caption.is_some()
        || has_later_notes(&edit.notes)
        || edit.variants.as_deref().is_some_and(has_later_variant)
}

fn has_later_notes(notes: &BTreeMap<String, Note>) -> bool {
    let is_later = |note: &Note| !note.corner.is_empty() || !note.colours.is_empty();
    notes.values().any(is_later)
}

/// A variant's text starts with the word of its rule.
fn has_later_variant(variants: &[String]) -> bool {
    let mut words = variants.iter().filter_map(|text| text.split(' ').next());
    words.any(|word| FIRST_VARIANTS.split(' ').all(|known| known != word))
}

pub fn is_saved_work(text: &str) -> bool {
    Heading::of(text).kind.as_deref() == Some(KIND)
}

impl Saved {
    /// The version is read first, since a newer file may have any other shape.
    pub fn parse(text: &str) -> Result<Saved, Fault> {
        if let Some(version) = Heading::of(text).version
            && version > VERSION
        {
            let message = format!(
                "this work is in format version {version}, from a newer viable; \
                 this one reads up to version {VERSION}"
            );
            return Err(Fault::new(0, message));
        }
        parse_ron(text)
    }

    /// The oldest version that can hold it, so that an older program can open all that it could have
    /// written.
    pub fn least_version(&self) -> u64 {
        let has_no_aim = is_default(&self.start) && is_default(&self.favour);
        let mut history = self.undo.iter().chain(&self.redo);
        let has_later_puzzle = self.puzzle.iter().any(SavedPuzzle::needs_version_4);
        if matches!(self.model, Origin::WithData { .. }) {
            5
        } else if has_later_puzzle || history.clone().any(step_needs_version_4) {
            4
        } else if matches!(self.model, Origin::Tree { .. }) {
            3
        } else if has_no_aim && history.all(NamedEdit::keeps_aim) {
            1
        } else {
            2
        }
    }

    pub fn text(&self) -> Result<String, String> {
        let style = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
        let text = ron_options()
            .to_string_pretty(self, style)
            .map_err(|error| format!("cannot save: {error}"))?;
        Ok(text + "\n")
    }
}
