//! Keeps a puzzle's stage in step with the screens, and runs the player's timer.

use std::time::Duration;

use super::state::App;
use crate::document::Stage;
use crate::tui::keymap::Scope;
use crate::tui::open_document::OpenDocument;
use crate::tui::play::{PlayControl, Progress};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;

impl App {
    /// Counts time that has passed with the app as it is.
    pub fn pass_time(&mut self, time: Duration) {
        if self.is_timing() {
            self.store.play.elapsed = self.store.play.elapsed.saturating_add(time);
        }
    }

    /// How long the loop may sleep. With `None` it sleeps until a message comes.
    pub fn longest_sleep(&self) -> Option<Duration> {
        let timer = self
            .is_timing()
            .then(|| self.store.play.until_next_second());
        [timer, self.next_tick()].into_iter().flatten().min()
    }

    fn is_timing(&self) -> bool {
        let board = || self.store.document.as_ref().and_then(OpenDocument::board);
        self.scopes().contains(&Scope::Playing)
            && !self.store.play.is_paused
            && board().is_some_and(|own| own.progress != Progress::Solved)
    }

    /// Follows a change of the screens.
    pub(super) fn follow_stage(&mut self) {
        let is_playing = self.screens.has_scope(Scope::Playing, &self.store);
        let play = &mut self.store.play;
        if is_playing != play.hides_answer() {
            play.is_paused = false;
            play.stage = if is_playing {
                Stage::Playing
            } else {
                Stage::Setting
            };
            self.store.journal_sitting();
        }
    }

    pub(super) fn control_play(&mut self, control: PlayControl) {
        let play = &mut self.store.play;
        match control {
            PlayControl::Pause => play.is_paused = true,
            PlayControl::Resume => play.is_paused = false,
            PlayControl::ResetTimer => play.elapsed = Duration::ZERO,
            PlayControl::AllowAnswer => play.stage = Stage::Playing,
            PlayControl::ToggleClashes => return self.toggle_clashes(),
        }
        self.store.journal_sitting();
    }

    fn toggle_clashes(&mut self) {
        let preferences = &mut self.store.preferences;
        preferences.hides_clashes = !preferences.hides_clashes;
        let text = if preferences.hides_clashes {
            "Clashes are not shown."
        } else {
            "Clashes are shown at once."
        };
        self.status = Phrase::new(Role::Plain, text);

        if let Some(folder) = &self.store.config.journal
            && let Err(fault) = preferences.keep_in(folder)
        {
            let text = format!("{text} That could not be kept: {fault}");
            self.status = Phrase::new(Role::Warning, text);
        }
    }
}
