//! Saved work: a versioned RON file that resumes a document exactly.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::edit::{Edit, Entry, is_default};
use super::files::{folder_of, relative};
use super::heading::Heading;
use super::{Document, Note, Origin, Refusal, Reply, Studio};
use crate::base::{CancelToken, Fault, InputError};
use crate::configurator::{Choice, Decision, Id};
use crate::format::Source;
use crate::format::native::{parse_ron, ron_options};
use crate::puzzle::{Sheet, Symmetry};

const KIND: &str = "viable saved work";
const VERSION: u64 = 1;

/// A decision that the model no longer allows. It stays in the file, and is tried again on each opening.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Aside {
    pub id: Id,
    pub text: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub priority: i64,
    pub cause: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Saved {
    kind: String,
    version: u64,
    pub title: String,
    level: String,
    next_id: Id,
    pub decisions: Vec<Entry>,
    #[serde(default, skip_serializing_if = "is_default")]
    aside: Vec<Aside>,
    /// Hard rules that are switched off, and soft ones that are given up.
    #[serde(default, skip_serializing_if = "is_default")]
    off: Vec<String>,
    /// The decisions were contradictory when they were saved.
    #[serde(default, skip_serializing_if = "is_default")]
    clashing: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    puzzle: Option<SavedPuzzle>,
    #[serde(default)]
    pub undo: Vec<Edit>,
    #[serde(default)]
    redo: Vec<Edit>,
    pub model: Origin,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SavedPuzzle {
    variants: Vec<String>,
    symmetry: String,
    pattern: Vec<String>,
    notes: BTreeMap<String, Note>,
    /// What the puzzle's file had that was not read as rules.
    #[serde(skip_serializing_if = "is_default")]
    notices: Vec<String>,
}

pub fn is_saved_work(text: &str) -> bool {
    Heading::of(text).kind.as_deref() == Some(KIND)
}

impl Saved {
    /// The version is read first, since a newer file may have any other shape.
    pub fn parse(text: &str) -> Result<Saved, Fault> {
        if let Some(version) = Heading::of(text)
            .version
            .filter(|&version| version > VERSION)
        {
            let message = format!(
                "this work is in format version {version}, from a newer viable; this one reads version {VERSION}"
            );
            return Err(Fault::new(0, message));
        }
        parse_ron(text)
    }

    fn text(&self) -> Result<String, String> {
        let style = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
        let text = ron_options()
            .to_string_pretty(self, style)
            .map_err(|error| format!("cannot save: {error}"))?;
        Ok(text + "\n")
    }
}

impl Document {
    /// The work as text, for a file in `folder`.
    pub(super) fn saved_text(&self, folder: &Path) -> Result<String, String> {
        let model = self.model();
        let states = self.snapshot().rule_states();
        let given_up = model
            .constraints
            .iter()
            .zip(states)
            .filter(|(rule, on)| rule.soft && !on)
            .map(|(rule, _)| rule.name.clone());
        let puzzle = |studio: &Studio| SavedPuzzle {
            variants: studio.variant_texts(),
            symmetry: studio.symmetry.word().into(),
            pattern: studio
                .pattern
                .iter()
                .map(|&cell| studio.puzzle.name(cell))
                .collect(),
            notes: studio
                .puzzle
                .cells()
                .map(|cell| (studio.puzzle.name(cell), studio.notes[cell].clone()))
                .filter(|pair| !is_default(&pair.1))
                .collect(),
            notices: self.puzzle_notices.clone(),
        };
        let saved = Saved {
            kind: KIND.into(),
            version: VERSION,
            title: self.title.clone(),
            level: self.configurator.level.name.clone(),
            next_id: self.next_id,
            decisions: self
                .configurator
                .decisions()
                .iter()
                .map(|decision| self.entry(decision))
                .collect(),
            aside: self.aside.clone(),
            off: self.off.iter().cloned().chain(given_up).collect(),
            clashing: self.configurator.clash().is_some(),
            puzzle: self.studio.as_ref().map(puzzle),
            undo: self.undo.iter().cloned().collect(),
            redo: self.redo.clone(),
            model: match &self.origin {
                Origin::File(file) => Origin::File(relative(
                    file,
                    &folder.canonicalize().unwrap_or(folder.into()),
                )),
                other => other.clone(),
            },
        };
        saved.text()
    }

    pub(super) fn save(&mut self, file: Option<&str>) -> Result<Reply, Refusal> {
        let path = file
            .map(PathBuf::from)
            .or(self.file.clone())
            .ok_or("usage: save FILE")?;
        self.refuse_sources(&path)?;
        let mut old_text = String::new();
        if path.is_file() && path.metadata().is_ok_and(|own| own.len() > 0) {
            let old = Source::open(&path)
                .ok()
                .filter(|old| is_saved_work(&old.text));
            let old = old.ok_or_else(|| {
                format!(
                    "{} holds something other than saved work; choose another name",
                    path.display()
                )
            })?;
            Saved::parse(&old.text)
                .map_err(|fault| format!("{} is left untouched", old.locate(fault).headline()))?;
            old_text = old.text;
        }
        self.write_saved(&path, &old_text, &self.saved_text(folder_of(&path))?)?;
        let reply = Reply::Text(format!("Saved to {}.", path.display()));
        self.file = Some(path);
        self.touch(false);
        Ok(reply)
    }

    pub(super) fn resume(source: &Source) -> Result<Document, InputError> {
        let saved = Saved::parse(&source.text).map_err(|fault| source.locate(fault))?;
        let refuse = |message: String| InputError::new(&source.name, message);
        // Whatever the file has beyond this, such as comments, was written by hand.
        let as_saved = saved.text().map_err(refuse)?;
        let lost =
            |error: InputError| refuse(format!("its model cannot be opened: {}", error.headline()));
        let mut document = match &saved.model {
            Origin::File(file) => source
                .open_beside(&file.to_string_lossy())
                .and_then(|model| Document::of_model_in(&model))
                .map_err(lost)?,
            Origin::Embedded(text) => {
                Document::of_model_in(&Source::new(&saved.title, text)).map_err(lost)?
            }
            Origin::Named(name) => Document::generated(name)
                .ok_or_else(|| refuse(format!("there is no model \"{name}\"")))?
                .map_err(refuse)?,
        };
        if let Some((studio, own)) = document.studio.as_ref().zip(saved.puzzle) {
            let mut studio = Studio::new(studio.with_variants(&own.variants).map_err(refuse)?);
            studio.symmetry = Symmetry::parse(&own.symmetry).unwrap_or_default();
            studio.pattern = own
                .pattern
                .iter()
                .map(|name| studio.cell(name))
                .collect::<Result<_, _>>()
                .map_err(refuse)?;
            studio.replace_notes(&own.notes);
            document = Document::of_sheet(Sheet::blank(studio.puzzle.clone())).map_err(refuse)?;
            document.studio = Some(studio);
            document.notices.extend_from_slice(&own.notices);
            document.puzzle_notices = own.notices;
        }
        if let Err(error) = document.preset_level(&saved.level) {
            document.notices.push(format!(
                "The level {} is not known here, so gic is kept: {}",
                saved.level,
                error.message()
            ));
        }
        let retried = saved.aside.into_iter().map(
            |Aside {
                 id, text, priority, ..
             }| Entry { id, text, priority },
        );
        let entries: Vec<_> = saved.decisions.into_iter().chain(retried).collect();
        if entries
            .iter()
            .map(|entry| entry.id)
            .chain([saved.next_id])
            .any(|id| id > u64::MAX / 2)
        {
            return Err(refuse("an id is out of range".into()));
        }
        document.next_id = entries
            .iter()
            .fold(saved.next_id, |next, entry| next.max(entry.id + 1));
        document.restore(&entries, saved.off);
        document.title = saved.title;
        document.undo = saved.undo.into();
        document.redo = saved.redo;
        document.file = source.path.clone();
        document.resumed_from = source.path.clone();
        if let Some(path) = &source.path {
            document.owns(path, &as_saved);
        }
        document.unchecked = !saved.clashing;
        Ok(document)
    }

    /// Reads the decisions back. A soft rule that the model has gained since comes into force.
    fn restore(&mut self, entries: &[Entry], off: Vec<String>) {
        let model = self.model().clone();
        let mut decisions = Vec::new();
        for entry in entries {
            match self.resolve(entry) {
                Ok(decision) => decisions.push(decision),
                Err(refusal) => self.set_aside(
                    entry.clone(),
                    refusal.to_string().lines().next().unwrap_or_default(),
                ),
            }
        }
        for rule in model
            .constraints
            .iter()
            .filter(|rule| rule.soft && !off.contains(&rule.name))
        {
            if !decisions
                .iter()
                .any(|own| own.choice == Choice::Soft && own.rule.name == rule.name)
            {
                decisions.push(Decision::soft(self.next_id, rule));
                self.next_id += 1;
            }
        }
        self.off = off
            .into_iter()
            .filter(|name| {
                !model
                    .constraints
                    .iter()
                    .any(|rule| rule.soft && rule.name == *name)
            })
            .collect();
        self.preset_decisions(decisions);
    }

    fn set_aside(&mut self, Entry { id, text, priority }: Entry, cause: &str) {
        self.notices.push(format!(
            "Decision {id}, {text}, no longer holds and is kept aside: {cause}"
        ));
        self.aside.push(Aside {
            id,
            text,
            priority,
            cause: cause.into(),
        });
    }

    /// The decisions to start with. Of saved ones, each that no longer fits with those before goes aside.
    pub(super) fn standing_after_changes(
        &mut self,
        cancel: &CancelToken,
    ) -> Result<Vec<Decision>, Refusal> {
        let mut standing = self.configurator.decisions().to_vec();
        let mut conflicts = Vec::new();
        while self.unchecked && self.configurator.preview(&standing, cancel)?.is_none() {
            let conflict = self.configurator.explain_conflict(&standing, &[], cancel)?;
            let Some(last) = standing
                .iter()
                .rposition(|own| conflict.ids().contains(&own.id))
            else {
                break;
            };
            conflicts.push((standing.remove(last), conflict));
        }
        for (decision, conflict) in conflicts {
            self.set_aside(
                self.entry(&decision),
                &conflict.causes(&self.model().clone()),
            );
        }
        if std::mem::take(&mut self.unchecked) {
            standing.sort_by_key(|own| own.id);
            self.configurator.assume(standing.clone());
        }
        Ok(standing)
    }
}
