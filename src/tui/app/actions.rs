//! The named commands that mean the same on every screen, and so belong to none.

use crate::document::{ExportFormat, Operation, Snapshot};
use crate::puzzle::text::is_puzzle;
use crate::tui::component::{Context, Intent, Purpose, Subject};
use crate::tui::keymap::{Action, Scope};
use crate::tui::popups::caption::CaptionForm;
use crate::tui::popups::export::ExportPopup;
use crate::tui::popups::help::HelpPopup;
use crate::tui::popups::notices::NoticeBox;
use crate::tui::popups::{algorithms, files};
use crate::tui::worker::Opening;

/// `scopes` are those of the screen that has not used the action.
pub fn act(action: Action, scopes: &[Scope], context: &mut Context) {
    let store = context.store;
    match action {
        Action::Quit => quit(context),
        Action::Help => context.show_popup(HelpPopup::new(store, scopes)),
        Action::Line => context.emit(Intent::edit_line("")),
        Action::Open if store.document.is_none() => context.emit(Intent::Browse(Purpose::Open)),
        Action::Open => context.emit(Intent::Open(Opening::Start)),
        Action::Notices if store.notices.all().is_empty() => {
            context.say("There is no notice: nothing is skipped or guessed.");
        }
        Action::Notices => context.show_popup(NoticeBox::new("So far", store.notices.all())),
        _ => {
            if let Some(snapshot) = store.snapshot() {
                act_on_document(action, snapshot, context);
            }
        }
    }
}

fn act_on_document(action: Action, snapshot: &Snapshot, context: &mut Context) {
    match action {
        Action::Undo => context.run(Operation::Undo),
        Action::Redo => context.run(Operation::Redo),
        Action::Save if snapshot.file.is_some() => context.run(Operation::Save(None)),
        Action::Save if snapshot.model().kconfig().is_some() => {
            if let Ok(format) = ExportFormat::named("config") {
                let file = Some(".config".into());
                context.emit(Intent::AskForFile(Operation::Export { format, file }));
            }
        }
        Action::Save => {
            let name = files::suggested_name(snapshot, "ron");
            context.emit(Intent::AskForFile(Operation::Save(Some(name.into()))));
        }
        Action::Caption => {
            if let Some(state) = &snapshot.puzzle_state {
                context.show_popup(CaptionForm::new(state));
            }
        }
        Action::Export => context.show_popup(ExportPopup::new(snapshot)),
        Action::Edit => context.emit(Intent::Edit(Subject::Model)),
        Action::Reload => context.run(Operation::Reload),
        Action::Watch => context.show_popup(algorithms::menu()),
        _ => {}
    }
}

fn has_unsaved_work(context: &Context) -> bool {
    let snapshot = context.store.snapshot();
    snapshot.is_some_and(|snapshot| snapshot.unsaved)
}

/// The journal keeps unsaved work, so there is a question only if that has failed.
fn quit(context: &mut Context) {
    match &context.store.journal_fault {
        Some(fault) if has_unsaved_work(context) => {
            context.show_popup(files::quit_unsaved(&fault.headline()));
        }
        _ => context.emit(Intent::Quit),
    }
}

pub fn open_pasted(text: String, context: &mut Context) {
    if !is_puzzle(&text.replace('\r', "\n")) {
        context
            .warn("The pasted text is not a puzzle, so it was left alone. Paste a grid or a link.");
    } else if has_unsaved_work(context) {
        context.show_popup(files::pasted_puzzle(text));
    } else {
        context.emit(Intent::Open(Opening::Pasted(text)));
    }
}
