//! The state of setting, and the keys that only a setter has.

use std::collections::BTreeSet;

use ratatui::layout::Rect;

use super::guidance::Guidance;
use super::rule_work::RuleWork;
use super::task::{Keys, Surroundings};
use super::view::View;
use super::{menus, words};
use crate::base::text::counted;
use crate::document::{Advice, PuzzleOperation, PuzzleState};
use crate::puzzle::Cell;
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, Screen};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::columns::SideNeed;
use crate::tui::screens::common::title::TitleFact;
use crate::tui::screens::common::{PuzzleAdvice, PuzzleViewer, Side, title};
use crate::tui::screens::configure::ConfigureScreen;
use crate::tui::screens::path::{PathScreen, rating_title, wants_rating};
use crate::tui::screens::playing::PlayingScreen;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::Movement;
use crate::tui::widgets::{Painter, Phrase};
use crate::tui::worker::{PreviewTarget, Questions};

/// The most of the side column that a task takes.
const TASK_ROWS: u16 = 40;

pub struct SettingScreen {
    /// Has the cursor, and takes every key that is not a setter's own.
    configure: ConfigureScreen,
    work: RuleWork,
    advice: PuzzleAdvice,
    viewer: PuzzleViewer,
}

impl SettingScreen {
    pub fn new(document: &OpenDocument) -> SettingScreen {
        SettingScreen {
            configure: ConfigureScreen::new(document),
            work: RuleWork::new(document),
            advice: PuzzleAdvice::default(),
            viewer: PuzzleViewer::default(),
        }
    }

    /// The cell under the cursor.
    fn cell(&self) -> Cell {
        self.configure.cell()
    }

    fn surroundings<'a>(&self, store: &'a Store) -> Option<Surroundings<'a>> {
        let document = store.document.as_ref()?;
        Some(Surroundings {
            document,
            puzzle: &document.puzzle_state()?.puzzle,
            keymap: store.keymap(),
            cursor: self.cell(),
        })
    }

    fn guidance<'a>(&'a self, around: Surroundings<'a>) -> Guidance<'a> {
        Guidance {
            around,
            tools: self.work.tools(),
            rule: self.work.focused_rule(around),
        }
    }

    /// A preview marks candidates all over the grid, so it waits until a clue or a candidate is
    /// pointed at.
    fn wants_preview(&self, document: &OpenDocument) -> bool {
        let is_on_clues = self.work.task().is_none() && self.work.tools().selection.is_empty();
        let is_on_value =
            document.is_chosen(self.cell().var()) || self.configure.points_at_value(document);
        !self.configure.grid_has_focus() || is_on_clues && is_on_value
    }

    /// Whether the event is input that must not reach the clues while a task is under way.
    fn is_held_back(&self, event: &Event) -> bool {
        match (event, self.work.keys()) {
            (_, Keys::Setting) => false,
            (Event::Action(action), Keys::Selecting) => Movement::of(*action, 1).is_none(),
            (Event::Key(_) | Event::Action(_), _) => true,
            _ => false,
        }
    }

    fn act(&mut self, action: Action, state: &PuzzleState, context: &mut Context) -> EventState {
        match action {
            Action::Symmetry => context.show_popup(menus::symmetries()),
            Action::Pattern => self.make_pattern(state, context),
            Action::Suggest => context.run(PuzzleOperation::Suggest(Advice::Show)),
            Action::Finish => context.run(PuzzleOperation::Finish),
            Action::Minimise => context.run(PuzzleOperation::Minimise),
            Action::Path => PathScreen::open_from_clues(context),
            Action::Grade => context.run(PuzzleOperation::Grade),
            Action::Play => {
                self.work.take_selection();
                self.advice = PuzzleAdvice::default();
                context.push_screen(PlayingScreen::new(self.cell()));
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    /// Lets clues go only in the selected cells and their images under the symmetry.
    fn make_pattern(&mut self, state: &PuzzleState, context: &mut Context) {
        let mut cells = BTreeSet::new();
        for cell in self.work.take_selection() {
            cells.extend(state.symmetry.orbit(&state.puzzle, cell));
        }
        context.run(PuzzleOperation::SetPattern(cells.into_iter().collect()));
    }
}

impl Component for SettingScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let Some(around) = self.surroundings(context.store) else {
            return EventState::Ignored;
        };
        let Some(state) = around.document.puzzle_state() else {
            return EventState::Ignored;
        };

        self.work.follow(event, around);
        if self
            .work
            .offer_to_task(event, around, context)
            .is_consumed()
            || self.viewer.handle(event, context).is_consumed()
            || self.advice.handle(event, context).is_consumed()
            || self.configure.grid_has_focus()
                && self.work.handle(event, around, context).is_consumed()
        {
            return EventState::Consumed;
        }
        if self.is_held_back(event) {
            return EventState::Ignored;
        }

        if let Event::Action(action) = *event
            && self.act(action, state, context).is_consumed()
        {
            return EventState::Consumed;
        }
        let outcome = self.configure.handle(event, context);
        if let Event::Answered { answer, .. } = event
            && let Some(text) = words::step(answer, around.puzzle, around.keymap)
        {
            context.say(text);
            return EventState::Consumed;
        }
        outcome
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let Some(around) = self.surroundings(store) else {
            return;
        };
        let Some(state) = around.document.puzzle_state() else {
            return;
        };
        let view = View {
            around,
            state,
            work: &self.work,
            advice: &self.advice,
        };
        let mut picture = self
            .configure
            .picture(around.puzzle, around.document, store);
        view.decorate(&mut picture);

        let mut side = Side::new(Vec::new(), SideNeed::Needed);
        match self.work.task() {
            Some(task) => {
                task.decorate(&mut picture, around);
                side.title = task.title();
                side.own_rows = TASK_ROWS;
            }
            None => {
                side.paragraphs = view.remarks();
                side.need = self.advice.side_need();
            }
        }

        let configure = &self.configure;
        let own_rows = configure.draw_puzzle(painter, area, store, &self.viewer, &picture, &side);
        if let Some(task) = self.work.task() {
            task.draw(painter, own_rows, around);
        }
    }

    fn key_hints(&self, store: &Store) -> Option<Vec<KeyHint>> {
        match self.work.task() {
            Some(task) => Some(task.key_hints()),
            None if self.configure.grid_has_focus() => {
                let mut hints = self.guidance(self.surroundings(store)?).key_hints();
                // A lesson has the title's key for its own use.
                hints.retain(|hint| !store.has_lesson || hint.action != Action::Caption);
                Some(hints)
            }
            None => self.configure.key_hints(store),
        }
    }
}

impl Screen for SettingScreen {
    fn scopes(&self, store: &Store) -> Vec<Scope> {
        match self.work.keys() {
            Keys::Drafting => vec![Scope::Drafting, Scope::Puzzle],
            Keys::Selecting => vec![Scope::Drafting, Scope::Selecting, Scope::Puzzle],
            Keys::Setting => {
                let mut scopes = self.configure.scopes(store);
                if self.configure.grid_has_focus() {
                    scopes.splice(0..0, [Scope::Setting, Scope::Selecting, Scope::Puzzle]);
                }
                scopes
            }
        }
    }

    fn draw_title(&self, painter: &mut Painter, line: Rect, store: &Store) {
        let Some(document) = &store.document else {
            return;
        };
        let clues = counted(document.chosen_count(), "clue");
        let open = document.model().variables.len() - document.settled_count();

        let mut facts = title::level_and_solutions(document);
        facts.push(Phrase::new(Role::Plain, format!("{clues}, {open} open")));

        let mut facts: Vec<TitleFact> = facts.into_iter().map(Into::into).collect();
        facts.extend(rating_title(document));
        title::draw(painter, line, store, facts);
    }

    fn next_step(&self, store: &Store) -> Option<String> {
        let around = self.surroundings(store)?;
        match self.work.task() {
            Some(task) => Some(task.status(around)),
            None if self.configure.points_at_value(around.document)
                && self.wants_preview(around.document) =>
            {
                None
            }
            None if self.configure.grid_has_focus() => self.guidance(around).status(),
            None => None,
        }
    }

    fn idle_status(&self, document: &OpenDocument) -> Option<String> {
        self.configure.idle_status(document)
    }

    fn preview_target(&self, document: &OpenDocument) -> Option<PreviewTarget> {
        let target = self.configure.preview_target(document);
        target.filter(|_| self.wants_preview(document))
    }

    fn questions(&self, document: &OpenDocument, store: &Store) -> Questions {
        let (facts, is_consistent) = (document.facts(), document.is_consistent());
        if let Some(draft) = self.work.task().and_then(|task| task.question())
            && !facts.has_tried_numbers(&draft)
        {
            return Questions {
                numbers: Some(draft),
                ..Questions::default()
            };
        }
        Questions {
            clues: is_consistent && facts.finishers.is_none(),
            path: wants_rating(document),
            review: is_consistent && !facts.is_reviewed,
            ..self.configure.questions(document, store)
        }
    }
}
