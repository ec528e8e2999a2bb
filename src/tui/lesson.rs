//! A page of a lesson, shown above whichever screen the page has opened.

use ratatui::layout::Rect;

use super::command_line::run_line;
use super::component::{Component, Context, Event, EventState, Intent, Practice};
use super::keymap::Action;
use super::store::Store;
use super::theme::Role;
use super::widgets::text::{cut, wrap};
use super::widgets::{Focus, Painter, Phrase, Target};
use super::worker::{Asked, LessonPage, Opening};
use crate::document::lesson::Lesson;
use crate::document::{Command, Snapshot};

/// What the lower border says, and what a click on that does.
struct Cue {
    action: Action,
    phrase: Phrase,
}

pub struct LessonBanner {
    open: LessonPage,
    sequel: Option<Lesson>,
    /// How many of the page's suggestions have been followed.
    tried: usize,
    answered: usize,
    /// Its questions are answered, or its goal is reached.
    is_done: bool,
}

impl LessonBanner {
    pub fn new(open: LessonPage) -> LessonBanner {
        LessonBanner {
            sequel: open.lesson.sequel(),
            open,
            tried: 0,
            answered: 0,
            is_done: false,
        }
    }

    /// The rows that it wants, with its border.
    pub fn height(&self, width: u16) -> u16 {
        let rows = wrap(&self.open.page().text, usize::from(width) - 2).len() + 2;
        rows.try_into().unwrap_or(u16::MAX)
    }

    /// The line that the page suggests next.
    fn suggestion(&self) -> Option<&str> {
        let (line, _) = self.open.page().tries.get(self.tried)?;
        Some(line)
    }

    /// Moves on to the next suggestion if what was asked, however it ended, is what was suggested.
    pub fn note_answered(&mut self, asked: &Asked, snapshot: &Snapshot) {
        let Some(Ok(suggested)) = self.suggestion().map(str::parse::<Command>) else {
            return;
        };
        let is_followed = match asked {
            Asked::Operation(operation) => snapshot
                .resolve(&suggested)
                .is_ok_and(|meant| meant == *operation),
            Asked::Unresolved(command) => *command == suggested,
        };
        if is_followed {
            self.tried += 1;
        }
    }

    pub fn note_practice(&mut self, practice: &Practice) {
        let page = self.open.page();
        self.answered += usize::from(matches!(practice, Practice::Answered));
        self.is_done |= match *practice {
            Practice::Reached(milestone) => page.until == Some(milestone),
            Practice::Answered => page.asks() && self.answered >= page.wanted_answers(),
            _ => false,
        };
    }

    /// Past the last page lies the next lesson, or else the start screen.
    fn turn_to(&self, place: usize, context: &mut Context) {
        let lesson = &self.open.lesson;
        context.emit(Intent::Open(if place < lesson.pages.len() {
            Opening::Lesson(lesson.clone(), place)
        } else if let Some(sequel) = &self.sequel {
            Opening::Lesson(sequel.clone(), 0)
        } else {
            Opening::Start
        }));
    }

    /// What to press next, unless the screen below says that.
    fn cue(&self, store: &Store) -> Option<Cue> {
        let key = |action| store.keymap().key(action);
        if let Some(line) = self.suggestion() {
            let text = format!("Try :{line}  (or press {})", key(Action::Try));
            return Some(Cue {
                action: Action::Try,
                phrase: Phrase::new(Role::Key, text),
            });
        }

        let LessonPage { lesson, place } = &self.open;
        let onward = match &self.sequel {
            _ if place + 1 < lesson.pages.len() => "the next page".into(),
            Some(sequel) => sequel.heading(),
            None => "the start screen".into(),
        };
        let onward = format!("{} for {onward}", key(Action::NextPage));
        let page = self.open.page();
        let phrase = if self.is_done || self.tried > 0 {
            Phrase::new(Role::Chosen, format!("✓ Done. Press {onward}"))
        } else if page.asks() || page.until.is_some() {
            return None;
        } else {
            Phrase::new(Role::Key, format!("Then press {onward}"))
        };
        Some(Cue {
            action: Action::NextPage,
            phrase,
        })
    }
}

impl Component for LessonBanner {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let place = self.open.place;
        match event {
            Event::Action(Action::NextPage) => self.turn_to(place + 1, context),
            Event::Action(Action::PreviousPage) => self.turn_to(place.saturating_sub(1), context),
            Event::Action(Action::Try) => match self.suggestion() {
                Some(line) => run_line(line, context),
                None => context.say("This page suggests nothing more."),
            },
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let LessonPage { lesson, place } = &self.open;
        let title = format!(
            "{} · {} of {}",
            lesson.heading(),
            place + 1,
            lesson.pages.len()
        );
        let mut inner = painter.border(area, &title, Focus::Unfocused);
        painter.paragraph(&mut inner, Role::Plain, &self.open.page().text);

        if let Some(Cue { action, phrase }) = self.cue(store)
            && area.height > 1
        {
            let mut border = Rect {
                y: area.bottom() - 1,
                height: 1,
                ..inner
            };
            let text = cut(&phrase.text, usize::from(border.width).saturating_sub(2));
            let covered = painter.write(&mut border, phrase.role, format!(" {text} "));
            painter.clickable(covered, Target::Key(action));
        }
    }
}
