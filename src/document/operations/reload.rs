//! `reload` puts the work on the model as its file now has it, and `copy` gives a file to a model
//! that has none.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::base::CancelToken;
use crate::configurator::{Choice, Decision};
use crate::document::edit::{Applied, Edit, OnConflict, Replacement, decisions_by_name};
use crate::document::named::{Aside, NamedDecision};
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Change, Label, Notice, Reloaded, Reply};
use crate::document::request::Overwriting;
use crate::document::snapshot::names_out_of_force;
use crate::document::state::Document;
use crate::document::storage::origin::Origin;
use crate::engine::Problem;
use crate::format::{self, Source, native};
use crate::model::Model;

impl Document {
    /// The file that the model is read from.
    pub(crate) fn model_file(&self) -> Option<&Path> {
        match &self.origin {
            Origin::File(file) => Some(file),
            Origin::Named(_) | Origin::Embedded(_) => None,
        }
    }

    pub(in crate::document) fn reload(&mut self, cancel: &CancelToken) -> Result<Reply, Refusal> {
        let file = self.model_file().ok_or(Cause::NoModelFile)?.to_path_buf();
        let name = PathBuf::from(file.file_name().unwrap_or_default());
        cancel.note(|| format!("reading {}", name.display()));
        let model = cancel.abandoning(move || read(&file))??;
        cancel.note(String::new);

        let old = self.model().clone();
        let is_unchanged = model.digest == old.digest;
        if is_unchanged && self.aside.is_empty() {
            return Ok(Reply::Changed(self.no_change(name)));
        }

        let problem = if is_unchanged {
            self.reasoner.book.problem.clone()
        } else {
            Problem::new(Arc::new(model))
        };
        let mut edit = Edit::new(Label::Reload(name.clone()));
        edit.replacement = Some(Replacement {
            off: Some(names_out_of_force(
                &old,
                self.reasoner.decisions(),
                &self.off,
            )),
            saved: Some(self.decisions_to_try(&problem.model)),
            aside: Some(Vec::new()),
            ..Replacement::by(problem)
        });
        let Applied { inverse, change } = self.apply(&edit, OnConflict::SetAside, cancel)?;

        let has_returned = |own: &Reloaded| !own.returned.is_empty();
        if is_unchanged && !change.reloaded.as_deref().is_some_and(has_returned) {
            return Ok(Reply::Changed(self.no_change(name)));
        }
        self.history.record_reload(inverse);

        let model = self.model().clone();
        let is_new = |notice: &&String| !old.notices.contains(notice);
        self.remarks
            .extend(model.notices.iter().filter(is_new).cloned());
        if let Some(clash) = self.reasoner.clash() {
            self.remark(&Notice::Contradictory(clash.clone()));
        }
        Ok(Reply::Changed(change))
    }

    fn no_change(&self, file: PathBuf) -> Change {
        Change {
            label: Label::UpToDate(file),
            id: None,
            retracted: Vec::new(),
            before: self.reasoner.domains(),
            after: self.reasoner.domains(),
            reloaded: Some(Box::new(Reloaded {
                aside: self.aside.clone(),
                ..Reloaded::default()
            })),
        }
    }

    /// Those that stand, and then those that were set aside and have not been made again. A soft
    /// rule is the model's own, so it goes when the model drops it.
    fn decisions_to_try(&self, new: &Model) -> Vec<NamedDecision> {
        let soft_rules = new.constraints.iter().filter(|rule| rule.soft);
        let soft_names: FxHashSet<&String> = soft_rules.map(|rule| &rule.name).collect();
        let is_dropped =
            |own: &Decision| own.choice == Choice::Soft && !soft_names.contains(&own.rule.name);
        let mut standing = self.reasoner.decisions().to_vec();
        standing.retain(|own| !is_dropped(own));

        let mut decisions = decisions_by_name(self.model(), &standing);
        let made: FxHashSet<String> = decisions.iter().map(|own| own.text.clone()).collect();
        let waiting = self.aside.iter().filter(|own| !made.contains(&own.text));
        decisions.extend(waiting.cloned().map(Aside::into_decision));
        decisions
    }

    pub(in crate::document) fn copy_model(
        &mut self,
        file: &Path,
        overwriting: Overwriting,
    ) -> Result<Reply, Refusal> {
        let text = match &self.origin {
            _ if self.puzzle_state.is_some() => return Err(Cause::PuzzleHasNoFile.into()),
            Origin::File(own) => return Err(Cause::HasModelFile(own.clone()).into()),
            Origin::Embedded(text) => text.clone(),
            Origin::Named(_) => native::write(self.model()),
        };
        self.refuse_start(file)?;
        self.write_export(file, &text, overwriting)?;

        if file.is_file() {
            self.origin = Origin::File(file.canonicalize().unwrap_or(file.into()));
            self.mark_changed();
        }
        Ok(Reply::Copied(file.into()))
    }
}

fn read(file: &Path) -> Result<Model, Cause> {
    let faulty = |error, files| Cause::FaultyModel { error, files };
    let source = Source::open(file).map_err(|error| faulty(error, Vec::new()))?;
    format::read(&source).map_err(|error| faulty(error, source.mentioned_files()))
}
