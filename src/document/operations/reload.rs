//! `reload` puts the work on the model as its file now has it, and `copy` gives a file to a model
//! that has none.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::base::CancelToken;
use crate::configurator::{Choice, Decision};
use crate::document::edit::{Applied, Edit, OnConflict, Replacement, decisions_by_name};
use crate::document::named::{Aside, NamedDecision};
use crate::document::named_aim::NamedStart;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Change, Label, Notice, Reloaded, Reply};
use crate::document::request::Overwriting;
use crate::document::snapshot::names_out_of_force;
use crate::document::state::Document;
use crate::document::storage::kconfig::open::{Top, model_from, tree_origin};
use crate::document::storage::origin::Origin;
use crate::engine::Problem;
use crate::format::kconfig::{Commands, TreeOptions, top_file};
use crate::format::minizinc::CompileOptions;
use crate::format::{self, Source, native};
use crate::model::Model;

impl Document {
    /// The file that the model is read from.
    pub(crate) fn model_file(&self) -> Option<PathBuf> {
        match &self.origin {
            Origin::File(file) | Origin::WithData { path: file, .. } => Some(file.clone()),
            Origin::Tree { path, .. } => Some(top_file(path).unwrap_or(path.clone())),
            Origin::Named(_) | Origin::Embedded(_) => None,
        }
    }

    /// Reloads a Kconfig tree with or without leave to run its commands, which then holds for later reloads.
    #[cfg(feature = "terminal")]
    pub(in crate::document) fn reload_with(
        &mut self,
        commands: Commands,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let reply = self.reload(commands, cancel)?;
        self.commands = commands;
        Ok(reply)
    }

    pub(in crate::document) fn reload(
        &mut self,
        commands: Commands,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let file = self.model_file().ok_or(Cause::NoModelFile)?;
        let name = PathBuf::from(file.file_name().unwrap_or_default());
        cancel.note(|| format!("reading {}", name.display()));
        let model = match self.origin.clone() {
            Origin::Tree { path, arch } => {
                let (options, start) =
                    (TreeOptions { arch, commands }, self.named_aim.start.clone());
                cancel.abandoning(move || read_tree(&path, &options, &start))??
            }
            origin => {
                let data = origin.data().to_vec();
                cancel.abandoning_with(move |cancel| {
                    read(&file, &CompileOptions { data, cancel })
                })??
            }
        };
        cancel.note(String::new);

        let old = self.model().clone();
        let probes = |model: &Model| model.kconfig().map(|own| own.tree.probes.len());
        let is_unchanged = model.digest == old.digest && probes(&model) == probes(&old);
        if is_unchanged && self.aside.is_empty() {
            return Ok(Reply::Changed(self.no_change(name)));
        }

        let problem = if is_unchanged {
            self.reasoner.book.problem.clone()
        } else {
            Problem::new(Arc::new(model))
        };
        let mut edit = Edit::new(Label::Reload(name.clone()));
        edit.replacement = Some(self.with_work_on(problem));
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

    /// Puts the whole work on another version of the model.
    pub(super) fn with_work_on(&self, problem: Problem) -> Replacement {
        let decisions = self.reasoner.decisions();
        Replacement {
            off: Some(names_out_of_force(self.model(), decisions, &self.off)),
            saved: Some(self.decisions_to_try(&problem.model)),
            aside: Some(Vec::new()),
            ..Replacement::by(problem)
        }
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
            Origin::File(own)
            | Origin::WithData { path: own, .. }
            | Origin::Tree { path: own, .. } => {
                return Err(Cause::HasModelFile(own.clone()).into());
            }
            Origin::Embedded(text) => text.clone(),
            Origin::Named(_) => native::write(self.model()),
        };
        self.refuse_start(file)?;
        self.write_export(file, &text, overwriting)?;

        if file.is_file() {
            self.origin = match self.model().kconfig() {
                Some(_) => tree_origin(file, None),
                None => Origin::File(file.canonicalize().unwrap_or(file.into())),
            };
            self.mark_changed();
        }
        Ok(Reply::Copied(file.into()))
    }
}

fn read(file: &Path, options: &CompileOptions) -> Result<Model, Cause> {
    let faulty = |error, files| Cause::FaultyModel { error, files };
    let source = Source::open(file).map_err(|error| faulty(error, Vec::new()))?;
    format::read_compiling(&source, options)
        .map_err(|error| faulty(error, source.mentioned_files()))
}

fn read_tree(path: &Path, options: &TreeOptions, start: &NamedStart) -> Result<Model, Cause> {
    let tree = Top::Path(path).read(options);
    tree.and_then(|tree| model_from(tree, start))
        .map_err(|error| Cause::FaultyModel {
            error,
            files: Vec::new(),
        })
}
