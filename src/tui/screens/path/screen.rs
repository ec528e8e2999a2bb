//! The place in the path, and the keys that move it.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::view::View;
use crate::document::{PathStart, PuzzleOperation};
use crate::puzzle::hint::{Hint, Position, SolvePath, Technique};
use crate::tui::component::{Component, Context, Event, EventState, Intent, KeyHint, Screen};
use crate::tui::keymap::{Action, Scope};
use crate::tui::popups::{Item, Menu};
use crate::tui::screens::common::{Pager, PuzzleViewer, title};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::moved;
use crate::tui::widgets::{Painter, Phrase, Target};

/// The steps that a page key passes.
const PAGE: isize = 10;

pub struct PathScreen {
    path: Arc<SolvePath>,
    /// The place of the step on show. One past the last stands for the end.
    at: usize,
    /// The grid before that step.
    position: Position,
    pager: Pager,
    viewer: PuzzleViewer,
}

/// What a player is asked first.
pub fn ask_before_showing() -> Menu {
    Menu::new("Show the solve path?")
        .text("It lists every step to the end, and so gives the answer away.")
        .items([
            Item::new("Go on playing", Intent::Several(Vec::new())),
            Item::run(
                "Show it from here",
                PuzzleOperation::Path(PathStart::Position),
            ),
            Item::run(
                "Show it from the clues",
                PuzzleOperation::Path(PathStart::Clues),
            ),
        ])
}

fn is_single(step: &Hint) -> bool {
    step.technique <= Technique::RuleSingle
}

impl PathScreen {
    pub fn new(path: Arc<SolvePath>) -> PathScreen {
        PathScreen {
            position: path.position(0),
            path,
            at: 0,
            pager: Pager::default(),
            viewer: PuzzleViewer::default(),
        }
    }

    /// Shows the path from the clues, at once if the rating has already found it.
    pub fn open_from_clues(context: &mut Context) {
        match context.document().and_then(|own| own.facts().path.as_ref()) {
            Some(path) => context.push_screen(PathScreen::new(path.clone())),
            None => context.run(PuzzleOperation::Path(PathStart::Clues)),
        }
    }

    fn go_to(&mut self, at: usize) {
        self.at = at.min(self.path.steps.len());
        self.position = self.path.position(self.at);
        self.pager = Pager::default();
    }

    fn go_by(&mut self, steps: isize) {
        self.go_to(moved(self.at, steps, self.path.steps.len() + 1));
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        let path = self.path.clone();
        let mut harder = (0..path.steps.len()).filter(|&at| !is_single(&path.steps[at]));
        match action {
            Action::Right | Action::Down => self.go_by(1),
            Action::Left | Action::Up => self.go_by(-1),
            Action::PageDown => self.go_by(PAGE),
            Action::PageUp => self.go_by(-PAGE),
            Action::First => self.go_to(0),
            Action::Last => self.go_to(path.steps.len()),
            Action::HardestStep => self.go_to(path.hardest().unwrap_or(0)),
            Action::PastSingles => match harder.find(|&at| at > self.at) {
                Some(at) => self.go_to(at),
                None => context.say("No later step is more than a single."),
            },
            Action::BackPastSingles => match harder.rfind(|&at| at < self.at) {
                Some(at) => self.go_to(at),
                None => context.say("No earlier step is more than a single."),
            },
            Action::ReadStep if self.pager.has_more() => self.pager.turn_on(),
            Action::ReadStep => self.pager = Pager::default(),
            Action::Cancel => context.pop_screen(),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }
}

impl Component for PathScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        if self.viewer.handle(event, context).is_consumed() {
            return EventState::Consumed;
        }
        match *event {
            Event::Action(action) | Event::Wheel { action, .. } => {
                return self.act(action, context);
            }
            Event::Click(Target::Row(at)) | Event::Drag(Target::Row(at)) => self.go_to(at),
            // The command may change the puzzle, and the path would then be another's.
            Event::CommandTyped => context.pop_screen(),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let view = View {
            path: &self.path,
            at: self.at,
            position: &self.position,
            pager: &self.pager,
            store,
        };
        let own = (self.viewer).draw(painter, area, store, &view.picture(), &view.side());
        view.draw_side(painter, own);
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        Some(vec![
            KeyHint::new(Action::Right, "next"),
            KeyHint::new(Action::Left, "back"),
            KeyHint::new(Action::PastSingles, "skip singles"),
            KeyHint::new(Action::HardestStep, "hardest"),
            KeyHint::new(Action::Cancel, "close"),
            KeyHint::new(Action::Help, "help"),
        ])
    }
}

impl Screen for PathScreen {
    fn scopes(&self, _store: &Store) -> Vec<Scope> {
        vec![Scope::Path, Scope::Puzzle]
    }

    fn draw_title(&self, painter: &mut Painter, line: Rect, store: &Store) {
        let mut facts = vec![Phrase::new(Role::Plain, "solve path")];
        if let Some(hardest) = self.path.hardest() {
            let rating = format!("rated {} at step {}", self.path.rating(), hardest + 1);
            facts.push(Phrase::new(Role::Mark, rating));
        }
        if self.path.open_cells > 0 {
            facts.push(Phrase::new(Role::Warning, "several solutions"));
        }
        title::draw(painter, line, store, facts);
    }
}
