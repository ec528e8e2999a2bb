//! Quitting a Kconfig tree, which offers to write its `.config` as menuconfig does.

use super::dispatch::Trigger;
use super::state::App;
use crate::tui::component::Intent;
use crate::tui::popups::kconfig::questions;

impl App {
    /// Returns false if the document is no tree that has a file, or if there is nothing to ask.
    ///
    /// Steps that were typed ahead may change or save the work, so the question waits for them,
    /// unless the user insists.
    pub(super) fn ask_before_quitting(&mut self, trigger: Trigger) -> bool {
        let was_leaving = std::mem::take(&mut self.is_leaving);
        let Some(document) = &self.store.document else {
            return false;
        };
        if document.evaluation().is_none() || document.snapshot().file.is_none() {
            return false;
        }

        let has_steps = self.store.worker.jobs().len() > usize::from(document.is_opening());
        if has_steps && !was_leaving {
            self.is_leaving = true;
            return true;
        }

        let is_journalled = self.is_journalled;
        let Some(menu) = questions::before_quitting(document, is_journalled) else {
            return false;
        };
        self.with_context(trigger, |context| context.show_popup(menu));
        true
    }

    /// Follows an answer. A refusal or a question keeps the user here.
    pub(super) fn go_on_leaving(&mut self, has_succeeded: bool) {
        self.is_leaving &= has_succeeded && self.popups.is_empty();
        if self.is_leaving
            && self.store.job().is_none()
            && !self.ask_before_quitting(Trigger::Worker)
        {
            self.pursue(Intent::Quit, Trigger::Worker);
        }
    }
}
