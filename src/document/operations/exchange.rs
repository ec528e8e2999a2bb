//! `export` and `import`: what is the same for every format.

use std::path::Path;

use rustc_hash::FxHashSet;

use crate::base::CancelToken;
use crate::configurator::{Choice, Decision, DecisionId};
use crate::document::export::ExportFormat;
use crate::document::import;
use crate::document::refusal::Refusal;
use crate::document::reply::{Label, Notice, Reply};
use crate::document::request::Overwriting;
use crate::document::state::Document;
use crate::format::Source;
use crate::model::VarId;

impl Document {
    pub(in crate::document) fn export(
        &mut self,
        format: &ExportFormat,
        file: Option<&Path>,
        overwriting: Overwriting,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let snapshot = self.snapshot();
        let written = format.write(&snapshot, &mut self.reasoner, cancel)?;
        for notice in &written.notices {
            self.remark(notice);
        }

        let Some(file) = file else {
            return Ok(Reply::ExportContent(written.content));
        };
        self.write_export(file, &(written.content + "\n"), overwriting)?;
        Ok(Reply::Exported {
            file: file.into(),
            coverage: written.coverage,
        })
    }

    pub(in crate::document) fn import(
        &mut self,
        file: &Path,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let path = file.to_path_buf();
        let source = cancel.abandoning(move || Source::open(&path))??;
        let mut imported = import::read(&source, &mut self.reasoner, cancel)?;

        let added = self.not_yet_made(imported.decisions, &imported.retract);
        let mut edit = self.adding(Label::Import(file.into()), added, &imported.retract);
        imported.off.retain(|name| !self.off.contains(name));
        if !imported.off.is_empty() {
            edit.replacement = Some(self.switching_off([&self.off[..], &imported.off].concat()));
        }
        let reply = self.commit(edit, cancel)?;

        if source.text.trim().is_empty() {
            self.remark(&Notice::NothingToImport(file.into()));
        }
        if !imported.skipped.is_empty() {
            self.remark(&Notice::NotImported {
                file: file.into(),
                names: imported.skipped,
            });
        }
        self.remark_on_inferences(file, imported.inferred);
        Ok(reply)
    }

    /// A decision is made once, however often it is given. A `set` replaces the one that stands.
    fn not_yet_made(&self, decisions: Vec<Decision>, retracted: &[DecisionId]) -> Vec<Decision> {
        // Soft rules differ only in their names.
        let identity = |decision: &Decision| (decision.choice.clone(), decision.rule.name.clone());

        let mut made = FxHashSet::default();
        for decision in self.reasoner.decisions() {
            if !matches!(decision.choice, Choice::Set(..)) && !retracted.contains(&decision.id) {
                made.insert(identity(decision));
            }
        }

        let mut new = Vec::new();
        for decision in decisions {
            if made.insert(identity(&decision)) {
                new.push(decision);
            }
        }
        new
    }

    fn remark_on_inferences(&mut self, file: &Path, mut features: Vec<(VarId, bool)>) {
        let (model, domains) = (self.model(), self.reasoner.domains());
        features.retain(|&(var, selected)| domains.only_value(model, var) != Some(selected.into()));
        if !features.is_empty() {
            let file = file.into();
            self.remark(&Notice::NotInferred { file, features });
        }
    }
}
