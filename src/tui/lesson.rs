//! A page of a lesson, shown above whichever screen the page has opened.

use ratatui::layout::Rect;

use super::command_line::run_line;
use super::component::{Component, Context, Event, EventState, Intent};
use super::keymap::Action;
use super::store::Store;
use super::theme::Role;
use super::widgets::text::wrap;
use super::widgets::{Focus, Painter};
use super::worker::{Asked, LessonPage, Opening};
use crate::document::{Command, Snapshot};

pub struct LessonBanner {
    open: LessonPage,
    /// How many of the page's suggestions have been followed.
    tried: usize,
}

impl LessonBanner {
    pub fn new(open: LessonPage) -> LessonBanner {
        LessonBanner { open, tried: 0 }
    }

    /// The rows that it wants, with its border.
    pub fn height(&self, width: u16) -> u16 {
        let page = self.open.page();
        let text_rows = wrap(&page.text, usize::from(width) - 2).len();
        let rows = text_rows + usize::from(!page.tries.is_empty()) + 2;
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

    fn turn_to(&self, place: usize, context: &mut Context) {
        let lesson = &self.open.lesson;
        context.emit(Intent::Open(if place < lesson.pages.len() {
            Opening::Lesson(lesson.clone(), place)
        } else {
            Opening::Start
        }));
    }
}

impl Component for LessonBanner {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let place = self.open.place;
        match event {
            Event::Action(Action::NextPage) => self.turn_to(place + 1, context),
            Event::Action(Action::PreviousPage) if place > 0 => self.turn_to(place - 1, context),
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
        let title = format!("{} · {} of {}", lesson.title, place + 1, lesson.pages.len());
        let mut inner = painter.border(area, &title, Focus::Unfocused);
        painter.paragraph(&mut inner, Role::Plain, &self.open.page().text);

        let key = |action| store.keymap().key(action);
        let next = match self.suggestion() {
            Some(line) => format!("Try :{line}  (or press {})", key(Action::Try)),
            None => format!("Look around, or press {} to go on.", key(Action::NextPage)),
        };
        painter.paragraph(&mut inner, Role::Key, &next);
    }
}
