//! A page of a lesson, shown above whichever screen the page has opened.

use ratatui::layout::Rect;

use super::command_line::run_line;
use super::component::{Component, Context, Event, EventState, Intent, Practice};
use super::keymap::Action;
use super::popups::{Item, Menu};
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
    prequel: Option<Lesson>,
    sequel: Option<Lesson>,
    /// How many of the page's suggestions have been followed.
    tried: usize,
    answered: usize,
    /// The answers that were wrong, and could not be given again.
    missed: usize,
    /// Its questions are answered, or its goal is reached.
    is_done: bool,
}

impl LessonBanner {
    pub fn new(open: LessonPage) -> LessonBanner {
        LessonBanner {
            prequel: open.lesson.prequel(),
            sequel: open.lesson.sequel(),
            open,
            tried: 0,
            answered: 0,
            missed: 0,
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
        match *practice {
            Practice::Reached(milestone) => self.is_done |= page.until == Some(milestone),
            Practice::Answered { is_right } if page.asks() => {
                self.answered += 1;
                self.missed += usize::from(!is_right);
                self.is_done |= self.answered >= page.wanted_answers();
            }
            _ => {}
        }
    }

    pub fn has_earlier(&self) -> bool {
        self.open.place > 0 || self.prequel.is_some()
    }

    /// What a reader who tries to leave the page's task is offered.
    pub fn ways_out(&self) -> Menu {
        let again = Opening::Lesson(self.open.lesson.clone(), self.open.place);
        Menu::new("Leave the lesson?").items([
            Item::new("Stay on this page", Intent::Several(Vec::new())),
            Item::new("Start this page again", Intent::Open(again)),
            Item::new(
                "Open another lesson or a model",
                Intent::Open(Opening::Start),
            ),
            Item::new("Quit", Intent::Act(Action::Quit)),
        ])
    }

    /// Before the first page lies the last of the lesson before.
    fn turn_back(&self, context: &mut Context) {
        if let Some(place) = self.open.place.checked_sub(1) {
            self.turn_to(place, context);
        } else if let Some(prequel) = &self.prequel {
            let last = prequel.pages.len() - 1;
            context.emit(Intent::Open(Opening::Lesson(prequel.clone(), last)));
        } else {
            context.say("This is the first page.");
        }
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
        let phrase = if self.is_done && self.missed > 0 {
            let (right, answered) = (self.answered - self.missed, self.answered);
            Phrase::new(
                Role::Key,
                format!("You got {right} of {answered} here. Press {onward}"),
            )
        } else if self.is_done || self.tried > 0 {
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
            Event::Action(Action::PreviousPage) => self.turn_back(context),
            Event::Action(Action::ReadPage) => {
                let page = Menu::new(self.open.lesson.heading());
                context.show_popup(page.text(&self.open.page().text));
            }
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

        let cue = if self.height(area.width) > area.height {
            let key = store.keymap().key(Action::ReadPage);
            Some(Cue {
                action: Action::ReadPage,
                phrase: Phrase::new(Role::Key, format!("… {key} reads on")),
            })
        } else {
            self.cue(store)
        };
        if let Some(Cue { action, phrase }) = cue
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
