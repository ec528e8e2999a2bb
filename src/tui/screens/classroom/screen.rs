//! The state of the classroom, and its keys.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Rect;

use super::menus;
use super::playback::{Motion, Playback};
use super::run::Run;
use super::view::View;
use crate::classroom::Ordering;
use crate::document::{Refusal, Snapshot};
use crate::tui::component::{Component, Context, Event, EventState, Screen, Watch};
use crate::tui::keymap::{Action, Scope};
use crate::tui::popups::algorithms;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::Painter;
use crate::tui::widgets::problem::{Picture, Pictures};

pub struct ClassroomScreen {
    /// The document as it was when the algorithms started.
    snapshot: Arc<Snapshot>,
    pictures: Pictures,
    /// One or two, by their words.
    algorithms: Vec<String>,
    ordering: Ordering,
    playback: Playback,
    picture: Picture,
}

impl ClassroomScreen {
    pub fn new(snapshot: &Arc<Snapshot>, watch: &Watch) -> Result<ClassroomScreen, Refusal> {
        let algorithms = &watch.algorithms;
        let ordering = watch.ordering.unwrap_or_default();
        let mut runs = Vec::new();
        for word in algorithms {
            runs.push(Run::start(snapshot.demonstration(word, ordering)?));
        }

        let pictures = Pictures::new(snapshot);
        Ok(ClassroomScreen {
            snapshot: snapshot.clone(),
            algorithms: algorithms.to_vec(),
            ordering,
            playback: Playback::new(runs),
            picture: pictures.best(),
            pictures,
        })
    }

    /// Starts other algorithms, and keeps the picture.
    fn restart(&mut self, watch: &Watch, context: &mut Context) {
        let Some(document) = context.document() else {
            return;
        };
        match ClassroomScreen::new(document.snapshot(), watch) {
            Ok(fresh) => {
                *self = ClassroomScreen {
                    picture: self.picture,
                    ..fresh
                };
            }
            Err(refusal) => context.warn(refusal.to_string()),
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        if self.playback.act(action).is_consumed() {
            return EventState::Consumed;
        }
        match action {
            Action::Cancel => context.pop_screen(),
            Action::Algorithm | Action::Watch => context.show_popup(algorithms::menu()),
            Action::Beside => context.show_popup(algorithms::beside(&self.algorithms[0])),
            Action::Ordering => context.show_popup(menus::orderings(&self.algorithms)),
            Action::Picture => self.picture = self.pictures.after(self.picture),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }
}

impl Component for ClassroomScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Action(action) => self.act(action, context),
            Event::Wheel {
                action: Action::Up, ..
            } => self.playback.act(Action::Back),
            Event::Wheel { .. } => self.playback.act(Action::Forward),
            Event::Watch(watch) => {
                self.restart(watch, context);
                EventState::Consumed
            }
            // Its answer belongs on the document's own screen.
            Event::CommandTyped => {
                context.pop_screen();
                EventState::Consumed
            }
            _ => EventState::Ignored,
        }
    }

    fn draw(&self, painter: &mut Painter, area: Rect, _store: &Store) {
        let view = View {
            pictures: &self.pictures,
            playback: &self.playback,
            picture: self.picture,
        };
        view.draw(painter, area);
    }

    fn tick(&mut self) {
        self.playback.advance();
    }

    fn next_tick(&self) -> Option<Duration> {
        self.playback.next_tick()
    }
}

impl Screen for ClassroomScreen {
    fn scopes(&self, _store: &Store) -> Vec<Scope> {
        vec![Scope::Classroom]
    }

    fn draw_title(&self, painter: &mut Painter, mut line: Rect, _store: &Store) {
        let ordering = format!("{:?}", self.ordering).to_lowercase();
        let motion = match self.playback.motion() {
            Motion::Paused => "paused".into(),
            Motion::Playing => format!("playing, {} a second", self.playback.steps_a_second()),
            _ => "running".into(),
        };

        let title = &self.snapshot.model().title;
        painter.write_right(&mut line, Role::Faint, "esc leaves");
        painter.write(&mut line, Role::Title, format!(" {title}"));
        painter.write(
            &mut line,
            Role::Plain,
            format!(" · {ordering} order · {motion}"),
        );
    }
}
