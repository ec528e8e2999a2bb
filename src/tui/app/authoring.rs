//! Writing a model while it is open: the editor, reloading, and what a reload does to the screen.

use std::path::{Path, PathBuf};

use super::dispatch::Trigger;
use super::state::App;
use crate::document::{Answer, Cause, Operation, Refusal, Reply, Snapshot};
use crate::format::has_binary_form;
use crate::tui::component::{Event, Intent, Subject};
use crate::tui::popups::files;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::worker::Effect;

impl App {
    /// Opens the editor at the subject, or at the fault while there is one.
    pub(super) fn edit(&mut self, subject: Subject) {
        let Some(snapshot) = self.store.snapshot() else {
            return;
        };
        if snapshot.puzzle_state.is_some() {
            return self.warn("A puzzle has no model file to edit.".into());
        }
        let Some(model_file) = snapshot.model_file.clone() else {
            let offer = files::offer_copy(snapshot);
            self.wanted_in_editor = Some(subject);
            return self.with_context(Trigger::User, |context| context.show_popup(offer));
        };

        let (file, line) = match &self.store.model_fault {
            Some(fault) => {
                let line = fault.position().map_or(1, |(line, _)| line);
                (PathBuf::from(fault.file()), line)
            }
            None => place_of(subject, snapshot, &model_file),
        };
        if has_binary_form(&file) {
            let name = file.file_name().unwrap_or_default().display();
            return self.warn(format!(
                "{name} is not plain text. Change it elsewhere, and it is reloaded."
            ));
        }

        let file = std::path::absolute(&file).unwrap_or(file);
        self.effects.push(Effect::Edit { file, line });
    }

    /// The editor has given the terminal back. The error is a sentence.
    pub fn editor_ended(&mut self, outcome: Result<(), String>) {
        match outcome {
            Ok(()) => self.reload_if_changed(),
            Err(sentence) => self.warn(sentence),
        }
    }

    fn warn(&mut self, sentence: String) {
        self.status = Phrase::new(Role::Warning, sentence);
    }

    pub(super) fn reload_if_changed(&mut self) {
        if self.store.watcher.sees_change() {
            self.pursue(Intent::run(Operation::Reload), Trigger::Worker);
        }
    }

    /// Shows a snapshot of the same document. If it is on another version of the model, then ids
    /// may mean something else, and whatever holds some is renewed or closed.
    pub(super) fn show_snapshot(&mut self, snapshot: Snapshot) {
        let shown = self.store.snapshot();
        let is_replaced = shown.is_some_and(|shown| !shown.is_on_same_model(&snapshot))
            && snapshot.puzzle_state.is_none();
        let old = shown.map(|shown| shown.model().clone());

        let was_tree = shown.is_some_and(|shown| shown.evaluation.is_some());
        let needs_other_screen = was_tree != snapshot.evaluation.is_some();

        self.store.update_document(snapshot);
        if needs_other_screen {
            self.replace_screens();
        } else if is_replaced && let Some(old) = &old {
            self.screens.unwind();
            self.broadcast(&Event::ModelReplaced { old });
        }
        self.broadcast(&Event::DocumentChanged);
        if is_replaced {
            self.popups.keep_those_made_for(self.store.stamp());
        }
    }

    /// Keeps a fault of the model's file in view until a reload succeeds. Returns whether the
    /// outcome is such a fault, and so needs no other showing.
    pub(super) fn note_fault(
        &mut self,
        operation: Option<&Operation>,
        outcome: &Result<Answer, Refusal>,
    ) -> bool {
        match outcome.as_ref().map_err(Refusal::cause) {
            Err(Cause::FaultyModel { error, files }) => {
                self.store.model_fault = Some(error.clone());
                self.store.watch_model(files);
                self.status = Phrase::new(Role::Plain, "");
                return true;
            }
            Ok(_)
                if matches!(
                    operation,
                    Some(Operation::Reload | Operation::ReloadWith(_))
                ) =>
            {
                self.store.note_model_read()
            }
            _ => {}
        }
        false
    }

    /// Goes on to the editor, if the model was copied for that.
    pub(super) fn edit_copy(&mut self, answer: &Answer) {
        if let Reply::Copied(_) = answer.reply {
            self.store.watch_model(&[]);
            self.store.watcher.note_reading();
            if let Some(subject) = self.wanted_in_editor.take() {
                self.edit(subject);
            }
        }
    }
}

/// The file and the line. Where a format gives no places, it is the top of the model's file.
fn place_of(subject: Subject, snapshot: &Snapshot, model_file: &Path) -> (PathBuf, usize) {
    let places = &snapshot.model().places;
    let place = match subject {
        Subject::Variable(var) => places.of_variable(var),
        Subject::Rule(rule) => places.of_rule(rule),
        Subject::Model => None,
    };
    match place {
        Some(place) => (place.file.unwrap_or(model_file.into()), place.line),
        None => (model_file.into(), 1),
    }
}
