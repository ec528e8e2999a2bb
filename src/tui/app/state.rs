//! What the app holds, and what the loop asks of it between frames.

use std::sync::mpsc::Sender;
use std::time::Duration;

use super::popup_stack::PopupStack;
use crate::tui::command_line::CommandLine;
use crate::tui::component::Subject;
use crate::tui::config::Config;
use crate::tui::guide::{Topic, with_keys};
use crate::tui::keymap::Scope;
use crate::tui::lesson::LessonBanner;
use crate::tui::screens::ScreenStack;
use crate::tui::store::{LastFrame, Store};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::worker::{Effect, Ending, Message, Opening};

/// How often progress is drawn.
const PROGRESS_TICK: Duration = Duration::from_millis(80);

pub struct App {
    pub(super) store: Store,
    pub(super) screens: ScreenStack,
    pub(super) popups: PopupStack,
    pub(super) command_line: CommandLine,
    pub(super) lesson: Option<LessonBanner>,
    /// The message in the status line.
    pub(super) status: Phrase,
    /// The screens on which the user has read the welcome, and pressed a key.
    pub(super) welcomed: Vec<Topic>,
    pub(super) effects: Vec<Effect>,
    /// Where the editor is to open, once the model has been given a file.
    pub(super) wanted_in_editor: Option<Subject>,
    /// The model named on the command line is still being opened, and a fault in it ends the program.
    pub(super) is_launching: bool,
    /// The user has asked to quit a tree, and that waits for the requests before it.
    pub(super) is_leaving: bool,
    /// The journal holds the work as it stands.
    pub(super) is_journalled: bool,
    /// What was typed while the first model was being read. Its screen gets it.
    pub(super) early_input: Vec<crossterm::event::Event>,
}

impl App {
    pub fn new(config: Config, opening: Opening, messages: &Sender<Message>) -> App {
        let mut app = App {
            store: Store::new(config, messages),
            screens: ScreenStack::default(),
            popups: PopupStack::default(),
            command_line: CommandLine::default(),
            lesson: None,
            status: Phrase::new(Role::Plain, ""),
            welcomed: Vec::new(),
            effects: Vec::new(),
            wanted_in_editor: None,
            is_launching: false,
            is_leaving: false,
            is_journalled: false,
            early_input: Vec::new(),
        };

        if let Opening::Start = opening {
            app.screens = ScreenStack::start(&app.store);
        } else {
            app.is_launching = true;
            app.store.open(opening);
        }
        app
    }

    pub fn store(&self) -> &Store {
        &self.store
    }

    /// What to tell a user who has quit with work that only the journal holds.
    pub fn parting_words(&self) -> Option<&'static str> {
        let is_kept = self.is_journalled && self.store.snapshot()?.unsaved;
        is_kept.then_some(
            "Your work is kept. To resume it, run \"viable\" and look under \"Recent work\".",
        )
    }

    /// Lets all that is to be kept reach the journal.
    pub fn finish(&mut self, ending: Ending) {
        self.store.journal_sitting();
        self.store.worker.finish(ending);
    }

    pub fn has_effects(&self) -> bool {
        !self.effects.is_empty()
    }

    pub fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.effects)
    }

    /// Moves on whatever runs by the clock.
    pub fn tick(&mut self) {
        self.store.follow_opening();
        if let Some(screen) = self.screens.top_mut() {
            screen.tick();
        }
        self.popups.tick();
    }

    /// How soon work in progress needs the next frame. `None` if there is none.
    pub fn next_tick(&self) -> Option<Duration> {
        let ticks = [
            self.store.job().map(|_| PROGRESS_TICK),
            self.screens.top().and_then(|screen| screen.next_tick()),
            self.popups.top().and_then(|popup| popup.next_tick()),
        ];
        ticks.into_iter().flatten().min()
    }

    /// Called after each frame: asks the worker for what the cursor and the rows in view need.
    pub fn follow_up(&mut self) -> LastFrame {
        let store = &mut self.store;
        let export = self.popups.top().and_then(|popup| popup.previewed_export());
        if export.is_none() {
            store.export_preview = None;
        }

        if let Some(job) = store.job() {
            job.focus_on(store.last_frame.variables());
        } else if let Some(format) = export {
            store.ask_for_export(format);
        } else if let Some(document) = &store.document
            && let Some(screen) = self.screens.top()
        {
            return store.ask(
                screen.preview_target(document),
                screen.questions(document, store),
            );
        }
        LastFrame::Current
    }

    /// The scopes whose keys apply under any pop-up, narrowest first.
    pub(super) fn scopes(&self) -> Vec<Scope> {
        let mut scopes = Vec::new();
        if self.lesson.is_some() {
            scopes.push(Scope::Lesson);
        }
        match self.screens.top() {
            Some(screen) => scopes.extend(screen.scopes(&self.store)),
            None => scopes.push(Scope::Menu),
        }
        scopes.push(Scope::Everywhere);
        scopes
    }

    pub(super) fn topic(&self) -> Topic {
        Topic::of(&self.scopes(), &self.store)
    }

    /// What to do on this screen, until the first key there. A lesson says that itself.
    pub(super) fn welcome(&self) -> Option<String> {
        let topic = self.topic();
        let welcome = &topic.guide().welcome;
        let is_due = !self.welcomed.contains(&topic) && self.lesson.is_none();
        (is_due && !welcome.is_empty()).then(|| with_keys(welcome, self.store.keymap()))
    }

    #[cfg(test)]
    pub fn has_popup(&self) -> bool {
        self.popups.top().is_some()
    }

    #[cfg(test)]
    pub fn asks_for_file(&self) -> bool {
        self.popups.top().is_some_and(|popup| popup.asks_for_file())
    }

    #[cfg(test)]
    pub fn typed_line(&self) -> Option<&str> {
        self.command_line.text()
    }
}
