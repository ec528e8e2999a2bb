//! The state of the thread that holds the document. It journals each step before the screen shows it.

use std::path::PathBuf;
use std::sync::mpsc::Sender;

use super::consent::Consents;
use super::job::Job;
use super::message::{Asked, Message};
use super::opening::{Arrival, Contents, Opening};
use super::own_config::OwnConfig;
use super::premise::{Order, Outcomes};
use super::preview::{ExportPreview, Preview, PreviewTarget};
use crate::base::CancelToken;
use crate::document::journal::{self, Journal, Recent};
use crate::document::{
    Answer, Command, Document, ExportFormat, Operation, Overwriting, PuzzleOperation, Refusal,
    Request, Sitting, Snapshot, Stamp,
};
use crate::engine::Budget;
use crate::format::kconfig::Commands;

/// Work: a search for a proposal is given up after a few tenths of a second.
pub(super) const PROPOSING: u64 = 100_000_000;

/// When a puzzle's stage and time reach the journal.
#[derive(Clone, Copy, PartialEq)]
pub enum Keeping {
    WithNextStep,
    /// Unless no step has been taken, since merely looking leaves nothing behind.
    AtOnce,
}

#[derive(Default)]
pub struct DocumentHost {
    document: Option<Document>,
    journal: Option<Journal>,
    journal_folder: Option<PathBuf>,
    consents: Consents,
    outcomes: Outcomes,
    own_config: OwnConfig,
}

impl DocumentHost {
    pub fn new(journal_folder: Option<PathBuf>, consents: Consents) -> Self {
        DocumentHost {
            journal_folder,
            consents,
            ..DocumentHost::default()
        }
    }

    fn snapshot(&mut self) -> Option<Box<Snapshot>> {
        let document = self.document.as_ref()?;
        let mut snapshot = document.snapshot().evaluated();
        if let (Some(evaluation), Some(_)) = (&snapshot.evaluation, &snapshot.proposal)
            && document.config_file().is_some()
        {
            snapshot.unsaved = !self.own_config.holds(evaluation, document);
        }

        // The side pane needs it, and the first to ask for it must not be a frame.
        if snapshot.puzzle_state.is_none() && snapshot.model().kconfig().is_none() {
            snapshot.book.problem.cross_reference();
        }
        Some(Box::new(snapshot))
    }

    /// The document that is open stays so, unless the new one opens.
    pub fn open(&mut self, opening: Opening, job: &Job, messages: &Sender<Message>) {
        job.announce_change();
        let outcome = self.try_open(opening, job, messages);
        let snapshot = self.snapshot();
        messages.send(Message::Opened { outcome, snapshot }).ok();
    }

    fn try_open(
        &mut self,
        opening: Opening,
        job: &Job,
        messages: &Sender<Message>,
    ) -> Result<Arrival, Refusal> {
        let cancel = &job.cancel;
        if let Opening::Model { name, .. } = &opening {
            cancel.note(|| format!("reading {name}"));
        }

        let mut commands = Commands::Skip;
        if let Some(tree) = opening.tree() {
            let wanted = opening.clone();
            if let Some(answer) = self.consents.answer(&tree) {
                commands = answer;
            } else if let Some(unanswered) = cancel.abandoning(move || wanted.unanswered(tree))? {
                return Ok(Arrival::Unanswered(Box::new(unanswered)));
            }
        }

        let wanted = opening.clone();
        let mut journal = None;
        let mut lesson = None;
        let mut document =
            match cancel.abandoning_with(move |own| wanted.read(commands, &own))?? {
                Contents::Document(document) => {
                    journal = self.journal_folder.as_deref().map(Journal::new);
                    *document
                }
                Contents::Resumed(document, resumed) => {
                    journal = Some(resumed);
                    *document
                }
                Contents::Lesson(page) => {
                    let document = page.lesson.document(page.place, cancel)?;
                    lesson = Some(page);
                    document
                }
                Contents::Puzzles(puzzles) => return Ok(Arrival::Puzzles(puzzles)),
            };

        if let Opening::Model {
            level: Some(level), ..
        } = &opening
        {
            document.preset_level(level)?;
        }
        if let Opening::Model { options, .. } = &opening {
            document.take_options(options, cancel)?;
        }
        cancel.note(String::new);
        if lesson.is_none() && document.put_level_off() {
            let loaded = Message::Loaded(Box::new(document.snapshot()));
            messages.send(loaded).ok();
        } else {
            establish(&mut document, job, messages)?;
        }

        let mut earlier = None;
        if let Opening::Model { config, .. } = &opening {
            document.open_with(config, cancel)?;
            if lesson.is_none() {
                earlier = self.earlier_work_on(&document).map(Box::new);
            }
        }

        show_proposal(&mut document, cancel);
        document.notify_of_other_config();
        let notices = document.notices().to_vec();
        self.close();
        self.document = Some(document);
        self.journal = journal;
        Ok(Arrival::Document {
            notices,
            earlier,
            is_resumed: matches!(opening, Opening::Recent(_)),
            lesson,
        })
    }

    fn earlier_work_on(&self, document: &Document) -> Option<Recent> {
        journal::recent(self.journal_folder.as_deref()?)
            .into_iter()
            .filter(|recent| recent.is_work_on(document))
            .min_by_key(|recent| !recent.interrupted)
    }

    pub fn run(&mut self, order: Order, job: &Job, messages: &Sender<Message>) {
        let before = self.document.as_ref().map(Document::revision);
        let Done { asked, outcome } = match order {
            Order::Typed(command) => self.run_typed(command, job),
            Order::Request { request, seen } => match &mut self.document {
                Some(document)
                    if document.is_current(&request)
                        && self.outcomes.allow(&request.operation, seen) =>
                {
                    perform(document, request, job)
                }
                _ => {
                    self.outcomes.count_dropped();
                    messages.send(Message::Dropped).ok();
                    return;
                }
            },
        };
        self.outcomes.count(&outcome);

        let mut snapshot = None;
        if let Some(document) = &mut self.document
            && Some(document.revision()) != before
        {
            if let Some(journal) = &mut self.journal {
                let written = journal.write(document);
                messages.send(Message::Journalled(written)).ok();
            }
            show_proposal(document, &job.cancel);
            snapshot = self.snapshot();
        }

        let answered = Message::Answered {
            asked,
            outcome: Box::new(outcome),
            snapshot,
        };
        messages.send(answered).ok();
    }

    fn run_typed(&mut self, command: Command, job: &Job) -> Done {
        let Some(document) = &mut self.document else {
            return Done {
                asked: Asked::Unresolved(command),
                outcome: Err("nothing is open".into()),
            };
        };

        match document.resolve(&command, &job.cancel) {
            Ok(mut request) => {
                request.overwriting = Overwriting::Ask;
                perform(document, request, job)
            }
            // A contradiction is refused before any name is looked up, and the names may be good.
            Err(refusal) => Done {
                asked: match document.snapshot().resolve(&command) {
                    Ok(operation) => Asked::Operation(operation),
                    Err(_) => Asked::Unresolved(command),
                },
                outcome: Err(refusal),
            },
        }
    }

    /// `None` if it was stopped.
    pub fn preview(&mut self, target: PreviewTarget, cancel: &CancelToken) -> Option<Preview> {
        let document = self.document.as_mut()?;
        let has_proposal = document.has_proposal();
        let decisions = match target {
            PreviewTarget::Take(id) => {
                let work = PROPOSING;
                let standing = document.reasoner.decisions().to_vec();
                let aim = has_proposal.then_some(&document.aim);
                let advisor = document.reasoner.advisor();
                advisor.decisions_after_taking(id, &standing, aim, Budget { work, cancel })
            }
            PreviewTarget::Lift(var) => {
                let mut others = document.reasoner.decisions().to_vec();
                others.retain(|decision| !decision.sets(var));
                others
            }
        };

        let reasoner = &mut document.reasoner;
        let domains = reasoner.preview(&decisions, cancel).ok()?;
        let mut proposal = None;
        if has_proposal && domains.is_some() && matches!(target, PreviewTarget::Take(_)) {
            let work = PROPOSING;
            let found =
                reasoner
                    .advisor()
                    .propose(&document.aim, &decisions, Budget { work, cancel });
            cancel.check().ok()?;
            proposal = found.ok().flatten();
        }
        Some(Preview {
            target,
            remaining: Some(domains.into()),
            proposal,
        })
    }

    /// `None` if it was stopped.
    pub fn preview_export(
        &mut self,
        format: &'static ExportFormat,
        cancel: &CancelToken,
    ) -> Option<ExportPreview> {
        let written = self.document.as_mut()?.exported(format, cancel);
        if written.as_ref().is_err_and(Refusal::was_stopped) {
            return None;
        }
        let lines = written.map(|own| own.content.lines().map(String::from).collect());
        Some(ExportPreview {
            format,
            lines: Some(lines),
        })
    }

    /// A failure to write is told by the next step, if there is one.
    pub fn note_sitting(&mut self, sitting: Sitting, stamp: Stamp, keeping: Keeping) {
        let Some(document) = &mut self.document else {
            return;
        };
        document.note_sitting(sitting, stamp);
        if keeping == Keeping::AtOnce
            && let Some(journal) = self.journal.as_mut().filter(|own| own.is_begun())
        {
            journal.write(document).ok();
        }
    }

    /// Marks the work as left in good order.
    pub fn close(&mut self) {
        if let Some(journal) = self.journal.take() {
            journal.close();
        }
    }
}

/// Shows the document, and establishes its level behind the screen, or any other that the user turns
/// to meanwhile.
fn establish(
    document: &mut Document,
    job: &Job,
    messages: &Sender<Message>,
) -> Result<(), Refusal> {
    job.offer_levels();
    let loaded = Message::Loaded(Box::new(document.snapshot().evaluated()));
    messages.send(loaded).ok();

    loop {
        let outcome = document.establish(&job.cancel);
        let Some(level) = job.take_level() else {
            return outcome;
        };
        document.restart_at(level);
        let turned = Message::Turned(Box::new(document.snapshot().evaluated()));
        messages.send(turned).ok();
    }
}

/// A step that is stopped here stands, and the screen shows it without a proposal.
fn show_proposal(document: &mut Document, cancel: &CancelToken) {
    let work = PROPOSING;
    document.show_proposal(Budget { work, cancel });
}

/// An order that has had its turn.
struct Done {
    asked: Asked,
    outcome: Result<Answer, Refusal>,
}

fn perform(document: &mut Document, request: Request, job: &Job) -> Done {
    if changes_values(&request.operation) {
        job.announce_change();
    }
    Done {
        outcome: document.perform_in_full(&request, &job.cancel),
        asked: Asked::Operation(request.operation),
    }
}

/// Whether the only values that it works out are those that will be on screen.
fn changes_values(operation: &Operation) -> bool {
    matches!(
        operation,
        Operation::Set { .. }
            | Operation::Take { .. }
            | Operation::Ask { .. }
            | Operation::Toggle(_)
            | Operation::Exclude { .. }
            | Operation::Keep { .. }
            | Operation::Post { .. }
            | Operation::Retract(_)
            | Operation::Undo
            | Operation::Redo
            | Operation::SetLevel(_)
            | Operation::SwitchRule { .. }
            | Operation::Puzzle(
                PuzzleOperation::AddVariant(_)
                    | PuzzleOperation::ReplaceVariant { .. }
                    | PuzzleOperation::RemoveVariant { .. }
            )
    )
}
