//! Takes in each message: keeps the store up to date, and tells the components.

use super::answers;
use super::dispatch::{Recipient, Trigger};
use super::state::App;
use crate::classroom::practice::Tally;
use crate::document::wording::plain::STATUS_CHARACTERS;
use crate::document::{Answer, Operation, Refusal, Reply, Snapshot};
use crate::tui::component::{Context, Event};
use crate::tui::keymap::Action;
use crate::tui::lesson::LessonBanner;
use crate::tui::notices::{Notice, Notices};
use crate::tui::popups::kconfig::questions;
use crate::tui::popups::notices::NoticeBox;
use crate::tui::popups::{Menu, explanation, files, recent};
use crate::tui::screens::ScreenStack;
use crate::tui::store::Opened;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::worker::{Arrival, Asked, Effect, LessonPage, Message};

impl App {
    pub fn handle(&mut self, message: Message) {
        match message {
            Message::Input(event) => self.input(event),
            Message::Loaded(snapshot) => {
                self.store.begin_opening(*snapshot);
                self.popups.clear();
                self.replace_screens();
                for event in std::mem::take(&mut self.early_input) {
                    self.input(event);
                }
            }
            Message::Turned(snapshot) => self.store.begin_opening(*snapshot),
            Message::Opened { outcome, snapshot } => {
                self.opened(outcome, snapshot.map(|snapshot| *snapshot));
            }
            Message::Answered {
                asked,
                outcome,
                snapshot,
            } => {
                let has_succeeded = outcome.is_ok();
                self.answered(&asked, *outcome, snapshot.map(|snapshot| *snapshot));
                self.go_on_leaving(has_succeeded);
            }
            Message::Dropped => {
                self.store.worker.note_dropped();
                self.go_on_leaving(false);
                let text = "That was meant for the work as it stood before, so it was not done.";
                self.status = Phrase::new(Role::Warning, text);
            }
            Message::Journalled(outcome) => {
                self.is_journalled = outcome.is_ok();
                self.store.journal_fault = outcome.err();
            }
            Message::Previewed {
                generation,
                preview,
            } => {
                if let Some(document) = self.store.document_of(generation) {
                    document.receive_preview(preview);
                }
            }
            Message::Learnt { generation, fact } => {
                if let Some(document) = self.store.document_of(generation) {
                    document.learn(fact);
                }
            }
            Message::ExportPreviewed {
                generation,
                preview,
            } => self.store.receive_export(generation, preview),
            Message::Audited { book, finding } => self.store.receive_finding(&book, finding),
            Message::FilesChanged => self.reload_if_changed(),
            Message::Signal(effect) => self.effects.push(effect),
            Message::Crashed => {
                let text =
                    "the solver has failed; the work so far is offered when you open it again";
                self.effects.push(Effect::Fail(text.into()));
            }
        }
    }

    pub(super) fn replace_screens(&mut self) {
        self.wanted_in_editor = None;
        self.screens = match &self.store.document {
            Some(document) => ScreenStack::for_document(document),
            None => ScreenStack::default(),
        };
    }

    fn opened(&mut self, outcome: Result<Arrival, Refusal>, snapshot: Option<Snapshot>) {
        self.store.worker.note_opened();
        self.early_input.clear();
        match self.store.end_opening(snapshot) {
            Opened::Untouched => {}
            Opened::Finished => self.broadcast(&Event::DocumentChanged),
            Opened::Replaced => {
                // These were made for the model that has given way.
                self.popups.clear();
                self.replace_screens();
            }
        }

        let was_launching = std::mem::take(&mut self.is_launching);
        self.is_launching = was_launching && matches!(outcome, Ok(Arrival::Unanswered(_)));
        match outcome {
            Ok(arrival) => self.arrive(arrival),
            Err(refusal) if refusal.was_stopped() => {
                self.status = Phrase::new(Role::Plain, "Opening was cancelled.");
            }
            Err(refusal) if was_launching => self.effects.push(Effect::Fail(refusal)),
            Err(refusal) => self.with_context(Trigger::Worker, |context| {
                context.show_popup(Menu::new("It cannot be opened").text(&refusal.to_string()));
            }),
        }

        if self.screens.top().is_none() && self.popups.is_empty() {
            self.show_start();
        }
    }

    fn arrive(&mut self, arrival: Arrival) {
        match arrival {
            Arrival::Puzzles(puzzles) => self.with_context(Trigger::Worker, |context| {
                context.show_popup(files::pick_puzzle(puzzles));
            }),
            Arrival::Unanswered(unanswered) => self.with_context(Trigger::Worker, |context| {
                context.show_popup(questions::before_opening(&unanswered));
            }),
            Arrival::Document {
                notices,
                earlier,
                is_resumed,
                lesson,
            } => {
                self.is_journalled = is_resumed;
                self.store.offered_work = earlier.as_ref().map(|work| work.file.clone());
                self.store.notices = Notices::default();
                let notices = self.keep_notices(&notices);
                let are_routine = notices.iter().all(|own| own.is_routine);
                let first = notices.first().filter(|_| are_routine);
                let status = first.map(|notice| self.routine_status(notice));
                self.status = Phrase::new(Role::Plain, status.unwrap_or_default());

                // The tally runs on through a course.
                if self.lesson.take().is_none() || lesson.is_none() {
                    self.store.tally = Tally::default();
                }
                let has_lesson = lesson.is_some();
                if let Some(page) = lesson {
                    self.begin_page(page);
                }

                self.with_context(Trigger::Worker, |context| {
                    show_any_contradiction(context);
                    if !are_routine {
                        context.push_popup(NoticeBox::new("On opening", &notices));
                    }
                    if !has_lesson {
                        questions::after_opening(context);
                    }
                    if let Some(work) = earlier {
                        recent::offer(*work, context);
                    }
                });
            }
        }
    }

    fn begin_page(&mut self, open: LessonPage) {
        // A lesson is about the values, which playing would hide.
        self.screens.unwind();
        self.follow_stage();

        let page = open.page().clone();
        self.lesson = Some(LessonBanner::new(open));
        self.open_page(&page);
    }

    /// `snapshot` is the document, if it has changed.
    fn answered(
        &mut self,
        asked: &Asked,
        outcome: Result<Answer, Refusal>,
        snapshot: Option<Snapshot>,
    ) {
        self.store.worker.note_answered(&outcome);
        let has_changed = snapshot.is_some();
        if let Some(snapshot) = snapshot {
            self.show_snapshot(snapshot);
        }
        if self.note_fault(asked.operation(), &outcome) {
            return;
        }
        if let Some(lesson) = &mut self.lesson
            && let Some(snapshot) = self.store.snapshot()
        {
            lesson.note_answered(asked, snapshot);
        }

        if let Err(refusal) = &outcome {
            self.show_refusal(asked.operation(), refusal);
        } else if let (Ok(answer), Asked::Operation(operation)) = (&outcome, asked) {
            self.show_answer(operation, answer);
        }

        if has_changed {
            self.with_context(Trigger::Worker, show_any_contradiction);
        }
        if let Ok(answer) = &outcome {
            self.show_notices(answer);
            self.edit_copy(answer);
        }
    }

    fn show_refusal(&mut self, operation: Option<&Operation>, refusal: &Refusal) {
        if let Some(operation) = operation
            && self
                .send(Recipient::TopScreen, &Event::Refused { operation, refusal })
                .is_consumed()
        {
            return;
        }
        self.with_context(Trigger::Worker, |context| {
            answers::show_refusal(operation, refusal, context);
        });
    }

    fn show_answer(&mut self, operation: &Operation, answer: &Answer) {
        let event = Event::Answered { operation, answer };
        if !self.send(Recipient::AnyScreen, &event).is_consumed() {
            self.with_context(Trigger::Worker, |context| {
                answers::show_answer(answer, context);
            });
        }
    }

    /// What the status line says on opening, if no notice asks anything of the user.
    fn routine_status(&self, first: &Notice) -> String {
        match self.store.snapshot() {
            // A tree's say only what a user of menuconfig expects.
            Some(snapshot) if snapshot.evaluation.is_some() => String::new(),
            // A puzzle's quote its rules, and would take rows from the grid.
            Some(snapshot) if snapshot.puzzle_state.is_some() => {
                let key = self.store.keymap().key(Action::Notices);
                format!(
                    "Only the rules in the legend are enforced. {key} tells what else the file had."
                )
            }
            _ => first.text.clone(),
        }
    }

    /// Keeps them to be read again.
    fn keep_notices(&mut self, sentences: &[String]) -> Vec<Notice> {
        let snapshot = self.store.snapshot();
        let notices = snapshot.map_or(Vec::new(), |own| Notice::all_of(sentences, own));
        self.store.notices.add(&notices);
        notices
    }

    /// Shows a step's notices over its answer.
    fn show_notices(&mut self, answer: &Answer) {
        // To keep a tree's last `.config` is a part of saving, and no warning.
        if matches!(answer.reply, Reply::Saved(_))
            && answer.model.kconfig().is_some()
            && let [only] = answer.notices()
        {
            self.status = Phrase::new(Role::Plain, format!("{answer} {only}"));
            return;
        }

        let mut notices = self.keep_notices(answer.notices());
        notices.retain(|own| !own.is_routine);

        // A reload's status line names what is set aside, and a contradiction has its own pop-up.
        if answer.change().is_some_and(|own| own.reloaded.is_some()) {
            if self.store.snapshot().is_some_and(|own| own.clash.is_some()) {
                return;
            }
            if notices.iter().any(Notice::is_of_trouble) {
                self.status.role = Role::Warning;
            }
            notices.retain(|own| !own.is_of_trouble());
        }
        match &notices[..] {
            [] => {}
            [only] if only.text.chars().count() <= STATUS_CHARACTERS && self.popups.is_empty() => {
                self.status = Phrase::new(Role::Warning, &only.text);
            }
            _ => self.with_context(Trigger::Worker, |context| {
                context.push_popup(NoticeBox::new("This step", &notices));
            }),
        }
    }
}

fn show_any_contradiction(context: &mut Context) {
    if let Some(menu) = context
        .store
        .snapshot()
        .and_then(explanation::contradiction)
    {
        context.show_popup(menu);
    }
}
