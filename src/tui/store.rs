//! The state that all components share: the settings, the open document, and the worker behind it.
//! A component gets `&Store`. Only the app changes it.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Sender;

use super::config::Config;
use super::findings::Findings;
use super::keymap::Keymap;
use super::notices::Notices;
use super::open_document::{OpenDocument, Phase};
use super::play::Play;
use super::preferences::Preferences;
use super::widgets::FrameMap;
use super::worker::{
    Consents, ExportPreview, Generation, Job, Keeping, Message, Opening, PreviewTarget, Questions,
    Watcher, Worker,
};
use crate::base::InputError;
use crate::classroom::practice::Tally;
use crate::configurator::Rulebook;
use crate::configurator::audit::Finding;
use crate::document::{Command, ExportFormat, Operation, Refusal, Request, Snapshot, Stamp};

pub struct Store {
    pub config: Config,
    pub preferences: Preferences,
    pub worker: Worker,
    pub consents: Consents,
    pub document: Option<OpenDocument>,
    /// It is newer than the snapshot's, and the worker is told of it before each request.
    pub play: Play,
    /// What was skipped or guessed in the open document.
    pub notices: Notices,
    /// The journal of earlier work on the open model, which the user was told of.
    pub offered_work: Option<PathBuf>,
    /// Why the last step did not reach the journal.
    pub journal_fault: Option<Refusal>,
    pub watcher: Watcher,
    /// Why the model's file cannot be read as it is now.
    pub model_fault: Option<InputError>,
    /// That of the model as its file had it when it was last read.
    digest_of_file: Option<u64>,
    pub export_preview: Option<ExportPreview>,
    pub last_frame: FrameMap,
    /// A lesson lies over the screen, and its keys go before the screen's.
    pub has_lesson: bool,
    /// Of the questions on this model, or in this lesson and those before it.
    pub tally: Tally,
}

/// What became of the document on show when an opening ended.
#[derive(Clone, Copy, PartialEq)]
pub enum Opened {
    /// Nothing had been shown of the new one.
    Untouched,
    /// Its level is established.
    Finished,
    /// It has given way to another, or to none.
    Replaced,
}

/// Whether what was last drawn still holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LastFrame {
    Current,
    Outdated,
}

impl Store {
    pub fn new(config: Config, messages: &Sender<Message>) -> Store {
        let consents = Consents::kept_in(config.journal.clone());
        Store {
            worker: Worker::spawn(config.journal.clone(), consents.clone(), messages),
            consents,
            preferences: Preferences::kept_in(config.journal.as_deref()),
            config,
            document: None,
            play: Play::default(),
            notices: Notices::default(),
            digest_of_file: None,
            offered_work: None,
            journal_fault: None,
            watcher: Watcher::spawn(messages),
            model_fault: None,
            export_preview: None,
            last_frame: FrameMap::default(),
            has_lesson: false,
            tally: Tally::default(),
        }
    }

    pub fn keymap(&self) -> &Keymap {
        &self.config.keymap
    }

    /// The job that the worker is running.
    pub fn job(&self) -> Option<&Job> {
        self.worker.jobs().front()
    }

    pub fn snapshot(&self) -> Option<&Snapshot> {
        Some(self.document.as_ref()?.snapshot())
    }

    /// Whether the open document is a catalogue.
    pub fn has_products(&self) -> bool {
        let shop = self.document.as_ref().map(OpenDocument::shop);
        shop.is_some_and(|shop| shop.products.is_some())
    }

    /// Names the state on screen.
    pub fn stamp(&self) -> Option<Stamp> {
        Some(self.snapshot()?.stamp)
    }

    /// The open document, if it has not changed since a result of this generation was asked for.
    pub fn document_of(&mut self, generation: Generation) -> Option<&mut OpenDocument> {
        let is_current = self.worker.is_current(generation);
        self.document.as_mut().filter(|_| is_current)
    }

    pub fn open(&mut self, opening: Opening) {
        self.forget_awaited_preview();
        self.watcher.note_opening();
        self.journal_sitting();
        self.worker.open(opening);
    }

    pub fn request(&mut self, request: Request) {
        if self.turns_opening(&request.operation) {
            return;
        }
        if matches!(
            request.operation,
            Operation::Reload | Operation::ReloadWith(_)
        ) {
            self.watcher.note_reading();
        }
        self.forget_awaited_preview();
        self.tell_sitting(Keeping::WithNextStep);
        self.worker.request(request, self.last_frame.variables());
    }

    pub fn run_typed(&mut self, command: Command) {
        if self.is_opening()
            && let Some(Ok(operation)) = self.snapshot().map(|shown| shown.resolve(&command))
            && self.turns_opening(&operation)
        {
            return;
        }
        if command == Command::Reload {
            self.watcher.note_reading();
        }
        self.forget_awaited_preview();
        self.tell_sitting(Keeping::WithNextStep);
        self.worker.run_typed(command, self.last_frame.variables());
    }

    /// Brings a puzzle's stage and time in the journal up to date.
    pub fn journal_sitting(&mut self) {
        self.tell_sitting(Keeping::AtOnce);
    }

    fn tell_sitting(&mut self, keeping: Keeping) {
        if let Some(snapshot) = self.snapshot().filter(|own| own.puzzle_state.is_some()) {
            self.worker
                .note_sitting(self.play.sitting(), snapshot.stamp, keeping);
            self.forget_awaited_preview();
        }
    }

    /// Whether the document on screen is still having its level established.
    pub fn is_opening(&self) -> bool {
        self.document.as_ref().is_some_and(OpenDocument::is_opening)
    }

    /// A level that is chosen while a model opens does not wait its turn, but takes the old one's
    /// place. Returns whether this operation has done so.
    fn turns_opening(&self, operation: &Operation) -> bool {
        match (operation, self.job()) {
            (Operation::SetLevel(level), Some(job)) if self.is_opening() => job.turn_to(level),
            _ => false,
        }
    }

    /// Lets the cursor know which values the opening has ruled out so far.
    pub fn follow_opening(&mut self) {
        if let Some(document) = self.document.as_mut().filter(|own| own.is_opening())
            && let Some(job) = self.worker.jobs().front()
            && let Some(progress) = job.cancel.progress()
            && let Some((present, _)) = &progress.values
        {
            document.note_candidates(present);
        }
    }

    fn forget_awaited_preview(&mut self) {
        self.export_preview.take_if(|own| own.lines.is_none());
        if let Some(document) = &mut self.document {
            document.forget_awaited_preview();
        }
    }

    /// Shows a model whose level is still being established.
    pub fn begin_opening(&mut self, snapshot: Snapshot) {
        self.replace_document(Some(OpenDocument::new(snapshot, Phase::Opening)));
    }

    /// `snapshot` is of the document that the worker holds afterwards.
    pub fn end_opening(&mut self, snapshot: Option<Snapshot>) -> Opened {
        let Some(shown) = self.document.as_mut().filter(|shown| shown.is_opening()) else {
            return Opened::Untouched;
        };
        match snapshot {
            Some(snapshot) if Arc::ptr_eq(shown.model(), snapshot.model()) => {
                shown.finish_opening(snapshot);
                self.restart_background_work();
                Opened::Finished
            }
            other => {
                let document = other.map(|snapshot| OpenDocument::new(snapshot, Phase::Ready));
                self.replace_document(document);
                Opened::Replaced
            }
        }
    }

    pub fn update_document(&mut self, snapshot: Snapshot) {
        self.notices.drop_those_put_right(&snapshot);
        if let Some(document) = &mut self.document {
            if !document.snapshot().is_on_same_model(&snapshot) {
                self.last_frame.forget_contents();
            }
            document.update(snapshot);
        }
        self.restart_background_work();
    }

    fn replace_document(&mut self, document: Option<OpenDocument>) {
        let state = document.as_ref().and_then(OpenDocument::puzzle_state);
        let stamp = document.as_ref().map(|own| own.snapshot().stamp);
        if !stamp
            .zip(self.stamp())
            .is_some_and(|(new, old)| new.is_of_same_document(old))
        {
            self.play = Play::resuming(state.map(|own| own.sitting).unwrap_or_default());
        }

        self.document = document;
        self.note_model_read();
        self.last_frame.forget_contents();
        self.restart_background_work();
    }

    /// The model on show is the one that its file has.
    pub fn note_model_read(&mut self) {
        self.digest_of_file = self.snapshot().map(|own| own.model().digest);
        self.model_fault = None;
        self.watch_model(&[]);
    }

    /// Whether undo has put another model on show than its file has.
    pub fn is_behind_file(&self) -> bool {
        self.snapshot().is_some_and(|own| {
            own.model_file.is_some() && Some(own.model().digest) != self.digest_of_file
        })
    }

    fn restart_background_work(&mut self) {
        self.worker.note_changed();
        self.export_preview = None;
        self.renew_findings();
        let Some(document) = &self.document else {
            return;
        };

        // A player is told if there is no solution, which the level has not found out.
        let is_in_doubt = document.snapshot().is_level_put_off && document.facts().count.is_none();
        if document.is_consistent() && document.evaluation().is_none() || is_in_doubt {
            self.worker.count(document.snapshot().clone());
        }
    }

    /// Watches the files of the model on show, and any `others` that a faulty version refers to.
    pub fn watch_model(&mut self, others: &[PathBuf]) {
        let mut files = Vec::new();
        if let Some(snapshot) = self.snapshot()
            && let Some(own) = &snapshot.model_file
        {
            files.push(own.clone());
            files.extend(snapshot.model().files.iter().chain(others).cloned());
        }
        files.sort();
        files.dedup();
        self.watcher.watch(files);
    }

    pub fn show_findings(&mut self) {
        if let Some(document) = &mut self.document {
            let findings = Findings::awaited(&document.snapshot().book);
            self.worker.audit(findings.audited.clone());
            document.findings = Some(findings);
        }
    }

    pub fn hide_findings(&mut self) {
        self.worker.cancel_audit();
        if let Some(document) = &mut self.document {
            document.findings = None;
        }
    }

    /// Findings are about the rules, so they outlast any step that keeps those.
    fn renew_findings(&mut self) {
        let findings = self.document.as_ref().and_then(|own| own.findings.as_ref());
        match findings.zip(self.snapshot()) {
            Some((findings, snapshot)) if findings.are_about(&snapshot.book) => {}
            Some(_) => self.show_findings(),
            None => self.worker.cancel_audit(),
        }
    }

    /// With no finding, the check has ended.
    pub fn receive_finding(&mut self, book: &Rulebook, finding: Option<Finding>) {
        let findings = self.document.as_mut().and_then(|own| own.findings.as_mut());
        if let Some(findings) = findings.filter(|own| own.come_from(book)) {
            match finding {
                Some(finding) => findings.add(finding),
                None => findings.is_complete = true,
            }
        }
    }

    /// Asks the worker for an export's text, unless it has been asked already.
    pub fn ask_for_export(&mut self, format: &'static ExportFormat) {
        if self.export_preview.as_ref().map(|own| own.format) != Some(format) {
            self.forget_awaited_preview();
            self.export_preview = Some(ExportPreview {
                format,
                lines: None,
            });
            self.worker.preview_export(format);
        }
    }

    pub fn receive_export(&mut self, generation: Generation, preview: ExportPreview) {
        if let Some(awaited) = &mut self.export_preview
            && awaited.format == preview.format
            && self.worker.is_current(generation)
        {
            *awaited = preview;
        }
    }

    /// Asks the worker for whatever of this it has not been asked for yet.
    pub fn ask(&mut self, preview: Option<PreviewTarget>, questions: Questions) -> LastFrame {
        let Some(document) = &mut self.document else {
            return LastFrame::Current;
        };

        let mut last_frame = LastFrame::Current;
        if preview != document.preview().map(|preview| preview.target) {
            // No answer will come to take the old preview off the screen.
            if preview.is_none() {
                last_frame = LastFrame::Outdated;
            }
            document.await_preview(preview);
            match preview {
                Some(target) => self.worker.preview(target),
                None => self.worker.cancel_preview(),
            }
        }
        if document.ask(&questions) {
            self.worker.analyse(document.snapshot().clone(), questions);
        }
        last_frame
    }
}
