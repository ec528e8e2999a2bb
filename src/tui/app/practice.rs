//! Opens the screens on which a student acts, and keeps a lesson told of what they do there.

use super::dispatch::{Recipient, Trigger};
use super::state::App;
use crate::base::CancelToken;
use crate::classroom::practice::Brief;
use crate::document::Refusal;
use crate::document::lesson::{Page, PagePicture};
use crate::document::wording::as_sentence;
use crate::tui::component::{Event, Intent, Practice, Watch};
use crate::tui::keymap::Scope;
use crate::tui::popups::methods;
use crate::tui::screens::{PATIENCE, PracticeScreen, QuestionScreen};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::widgets::problem::Picture;

impl App {
    pub(super) fn practise(&mut self, practice: Practice) {
        match practice {
            Practice::Choose => {
                self.with_context(Trigger::User, |context| context.show_popup(methods::menu()));
            }
            Practice::Begin { brief, picture } => {
                let outcome = self.begin_attempt(brief, picture);
                self.warn_of(outcome);
            }
            Practice::Marked { is_right } => self.store.tally.note(is_right),
            Practice::Resume(moment) => _ = self.send(Recipient::TopScreen, &Event::GoTo(moment)),
            Practice::Reached(_) | Practice::Answered { .. } => {
                if let Some(lesson) = &mut self.lesson {
                    lesson.note_practice(&practice);
                }
            }
        }
    }

    fn warn_of(&mut self, outcome: Result<(), Refusal>) {
        if let Err(refusal) = outcome {
            self.status = Phrase::new(Role::Warning, as_sentence(&refusal.to_string()));
        }
    }

    /// It takes the place of an earlier one.
    fn begin_attempt(&mut self, brief: Brief, picture: Option<Picture>) -> Result<(), Refusal> {
        let document = self.store.document.as_ref().ok_or("no model is open")?;
        let screen = PracticeScreen::new(document.snapshot(), brief, picture)?;
        let reached = screen.milestone();

        let mut replaces_task = false;
        while [Scope::Practice, Scope::Question]
            .iter()
            .any(|own| self.scopes().contains(own))
        {
            replaces_task |= self.screens.is_top_kept();
            self.screens.pop();
        }
        self.screens.push(Box::new(screen));
        if replaces_task {
            self.screens.keep_all();
        }

        if let Some(milestone) = reached {
            self.practise(Practice::Reached(milestone));
        }
        Ok(())
    }

    /// Opens what a lesson's page is to be done on, over its document.
    pub(super) fn open_page(&mut self, page: &Page) {
        let picture = page.picture.map(|picture| match picture {
            PagePicture::Graph => Picture::Graph,
            PagePicture::List => Picture::List,
        });
        let watch = Watch {
            ordering: Some(page.ordering),
            value_ordering: Some(page.values),
            seed: Some(page.seed),
            grain: page.step,
            picture,
            aspect: page.show,
            ..Watch::of(&page.watch)
        };
        self.pursue(Intent::Watch(watch), Trigger::Worker);

        let outcome = self.open_task(page, picture);
        self.warn_of(outcome);
        self.screens.keep_all();
    }

    fn open_task(&mut self, page: &Page, picture: Option<Picture>) -> Result<(), Refusal> {
        let document = self.store.document.as_ref().ok_or("no model is open")?;
        let snapshot = document.snapshot().clone();

        if let Some(question) = page.question(&snapshot, &CancelToken::within(PATIENCE))? {
            let screen = QuestionScreen::of_lesson(&snapshot, question, picture);
            self.screens.push(Box::new(screen));
        } else if let (Some(topic), Some(word)) = (page.predict, page.watch.first()) {
            let run = page.demonstration(word, &snapshot)?;
            let screen = QuestionScreen::on_run(&snapshot, &run, None, Some(topic), picture)?;
            let screen = screen.for_page(page.wanted_answers());
            self.screens.push(Box::new(screen));
        } else if let Some(brief) = page.brief() {
            self.begin_attempt(brief, picture)?;
        }
        Ok(())
    }
}
