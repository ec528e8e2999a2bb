//! `export` and `import`: what is the same for every format.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::CancelToken;
use crate::configurator::{Choice, Decision, DecisionId, rules_of};
#[cfg(feature = "terminal")]
use crate::document::answer::Answer;
use crate::document::edit::Edit;
use crate::document::export::{ExportFormat, Written};
use crate::document::import;
use crate::document::import::dotconfig::Fragments;
use crate::document::refusal::Refusal;
use crate::document::reply::{Conflict, Label, Notice, Refused, Reply, WantedLine};
use crate::document::request::Overwriting;
#[cfg(feature = "terminal")]
use crate::document::run_export::RunExport;
use crate::document::snapshot::Snapshot;
use crate::document::state::Document;
#[cfg(feature = "terminal")]
use crate::document::state::Phase;
use crate::format::Source;
#[cfg(feature = "terminal")]
use crate::model::Solution;
use crate::model::{Model, VarId};

impl Document {
    pub(in crate::document) fn export(
        &mut self,
        format: &ExportFormat,
        file: Option<&Path>,
        overwriting: Overwriting,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let format = format.for_file(file);
        let written = self.exported(format, cancel)?;
        self.deliver(format, written, file, overwriting)
    }

    /// What an export of the proposal holds. On a puzzle that would give the answer away, so only a
    /// format that holds nothing else has it.
    pub(crate) fn exported(
        &mut self,
        format: &ExportFormat,
        cancel: &CancelToken,
    ) -> Result<Written, Refusal> {
        let proposal = if format.holds_only_values() {
            Some(self.proposal(cancel)?)
        } else if self.puzzle_state.is_none() {
            self.settle_proposal(cancel)?
        } else {
            None
        };
        let snapshot = Snapshot {
            proposal,
            ..self.snapshot()
        };
        format.write(&snapshot, &mut self.reasoner, cancel)
    }

    /// Exports a solution in place of the proposal.
    #[cfg(feature = "terminal")]
    pub(crate) fn export_solution(
        &mut self,
        solution: Solution,
        format: &ExportFormat,
        file: Option<&Path>,
        cancel: &CancelToken,
    ) -> Result<Answer, Refusal> {
        let format = format.for_file(file);
        if !format.holds_only_values() {
            self.establish(cancel)?;
        }
        let snapshot = Snapshot {
            proposal: Some(solution.into()),
            ..self.snapshot()
        };
        let written = format.write(&snapshot, &mut self.reasoner, cancel)?;

        self.remarks.clear();
        Ok(Answer {
            reply: self.deliver(format, written, file, Overwriting::KeepOld)?,
            model: self.model().clone(),
            notices: std::mem::take(&mut self.remarks),
        })
    }

    #[cfg(feature = "terminal")]
    pub(in crate::document) fn export_run(
        &mut self,
        run: &RunExport,
        file: Option<&Path>,
        overwriting: Overwriting,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let export = run.write(cancel)?;
        self.remarks.extend(export.notice);
        let Some(file) = file else {
            return Ok(Reply::ExportContent(export.text));
        };

        self.refuse_start(file)?;
        self.write_export(file, &export.text, overwriting)?;
        Ok(Reply::Exported {
            file: file.into(),
            coverage: crate::document::reply::Coverage::Whole,
        })
    }

    /// Puts an export in a file, or else in the reply.
    fn deliver(
        &mut self,
        format: &ExportFormat,
        written: Written,
        file: Option<&Path>,
        overwriting: Overwriting,
    ) -> Result<Reply, Refusal> {
        for notice in &written.notices {
            self.remark(notice);
        }
        let Some(file) = file else {
            return Ok(Reply::ExportContent(written.content));
        };
        if !format.can_be_start() {
            self.refuse_start(file)?;
        }

        let mut text = written.content;
        if !text.is_empty() {
            text.push('\n');
        }
        if format.is_config() && self.model().kconfig().is_some() {
            self.write_config(file, &text, overwriting)?;
        } else if format.holds_only_values() {
            self.write_export(file, self.in_original_bytes(&text), overwriting)?;
        } else {
            self.write_export(file, &text, overwriting)?;
        }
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
        let source = self.open_configuration(file, cancel)?;
        self.import_source(&source, cancel)
    }

    pub(super) fn open_configuration(
        &self,
        name: &Path,
        cancel: &CancelToken,
    ) -> Result<Source, Refusal> {
        let file = self.configuration_file(name);
        Ok(cancel.abandoning(move || Source::open(&file))??)
    }

    /// Imports configurations as a part of opening, so that their remarks are among the notices.
    /// Where two set one variable, the later wins.
    #[cfg(feature = "terminal")]
    pub(crate) fn open_with(
        &mut self,
        names: &[String],
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let mut sources = Vec::new();
        for name in names {
            sources.push(self.open_configuration(Path::new(name), cancel)?);
        }
        let Some(last) = sources.last() else {
            return Ok(());
        };

        self.check_saved(cancel)?;
        if let Some(fragments) = Fragments::read(&sources, self.model())? {
            let label = Label::Import(last.name.clone().into());
            self.open_by(|document| document.take_fragments(&fragments, label, cancel))?;
        } else {
            self.establish(cancel)?;
            self.refuse_contradiction()?;
            for source in &sources {
                self.open_by(|document| document.import_source(source, cancel))?;
            }
        }

        for source in &sources {
            self.rests_on(Path::new(&source.name));
        }
        Ok(())
    }

    /// Takes a step as a part of opening. Its remarks are notices, even if it is refused.
    #[cfg(feature = "terminal")]
    fn open_by(
        &mut self,
        step: impl FnOnce(&mut Document) -> Result<Reply, Refusal>,
    ) -> Result<(), Refusal> {
        self.remarks.clear();
        let outset = self.outset();
        let outcome = step(self);
        self.notices.append(&mut self.remarks);

        if let Reply::Changed(change) = &outcome?
            && self.phase == Phase::Established
        {
            self.keep_step(outset, change);
        }
        Ok(())
    }

    fn import_source(&mut self, source: &Source, cancel: &CancelToken) -> Result<Reply, Refusal> {
        let file = Path::new(&source.name);
        if let Some(fragments) = Fragments::read(std::slice::from_ref(source), self.model())? {
            return self.take_fragments(&fragments, Label::Import(file.into()), cancel);
        }

        let mut imported = import::read(source, &mut self.reasoner, cancel)?;

        let added = self.not_yet_made(imported.decisions, &imported.retract);
        let mut edit = self.adding(Label::Import(file.into()), added, &imported.retract);
        imported.off.retain(|name| !self.off.contains(name));
        if !imported.off.is_empty() {
            edit.replacement = Some(self.switching_off([&self.off[..], &imported.off].concat()));
        }
        let reply = match self.commit(edit.clone(), cancel) {
            Err(refusal) if refusal.as_conflict().is_some() && edit.replacement.is_none() => {
                let model = self.model().clone();
                let line_of =
                    |own: &Decision| Some(wanted_line(own, &model, source, &imported.places));
                let clash = self.clash_of_lines(&edit, line_of, cancel)?;
                return Err(clash.map_or(refusal, Refusal::from));
            }
            outcome => outcome?,
        };

        for notice in &imported.notices {
            self.remark(notice);
        }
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

    /// The fewest choices of a refused import that cannot be had. `None` if none of them is to blame.
    pub(super) fn clash_of_lines(
        &mut self,
        edit: &Edit,
        line_of: impl Fn(&Decision) -> Option<WantedLine>,
        cancel: &CancelToken,
    ) -> Result<Option<Conflict>, Refusal> {
        let decisions = self.decisions_after(edit);
        let mut explanation = self.reasoner.explain_conflict(&decisions, &[], cancel)?;

        let blamed = std::mem::take(&mut explanation.decisions).into_iter();
        let (wanted, standing): (Vec<_>, Vec<_>) = blamed.partition(|own| own.id >= self.next_id);
        if wanted.is_empty() {
            return Ok(None);
        }
        let supposed = rules_of(&wanted);
        if self.model().kconfig().is_some() {
            // A tree's chain of reasons starts from what is supposed, so it is made anew.
            explanation = self
                .reasoner
                .explain_conflict(&standing, &supposed, cancel)?;
        } else {
            explanation.decisions = standing;
            explanation.supposed = supposed;
        }

        let lines = wanted.iter().filter_map(line_of).collect();
        let refused = Refused::Lines { lines };
        Ok(Some(Conflict::new(self.model(), refused, explanation)))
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

/// `places` has the byte offsets at which the file decides on variables.
fn wanted_line(
    decision: &Decision,
    model: &Model,
    source: &Source,
    places: &FxHashMap<VarId, usize>,
) -> WantedLine {
    let at = decision.named().and_then(|(var, _)| places.get(&var));
    let line = at.and_then(|&at| source.text[at..].lines().next());
    WantedLine {
        file: source.name.clone().into(),
        number: at.map(|&at| source.line_numbers(&[at])[0]),
        text: match line {
            Some(line) if !line.starts_with('<') => line.trim_end().into(),
            _ => decision.shown(model),
        },
    }
}
