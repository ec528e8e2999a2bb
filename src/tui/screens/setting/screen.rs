//! The state of setting, and the keys that only a setter has.

use std::collections::BTreeSet;

use ratatui::layout::Rect;

use super::menus;
use super::view::View;
use crate::base::text::counted;
use crate::document::{Advice, PuzzleOperation, PuzzleState};
use crate::puzzle::Cell;
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, Screen};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::{OnMove, PuzzleAdvice, PuzzleViewer, Selection, Side, title};
use crate::tui::screens::configure::ConfigureScreen;
use crate::tui::screens::playing::PlayingScreen;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::{Painter, Phrase};
use crate::tui::worker::{PreviewTarget, Questions};

pub struct SettingScreen {
    /// Has the cursor, and takes every key that is not a setter's own.
    configure: ConfigureScreen,
    selection: Selection,
    advice: PuzzleAdvice,
    viewer: PuzzleViewer,
}

impl SettingScreen {
    pub fn new(document: &OpenDocument) -> SettingScreen {
        SettingScreen {
            configure: ConfigureScreen::new(document),
            selection: Selection::new(OnMove::Keep),
            advice: PuzzleAdvice::default(),
            viewer: PuzzleViewer::default(),
        }
    }

    /// The cell under the cursor.
    fn cell(&self) -> Cell {
        self.configure.cell()
    }

    fn act(&mut self, action: Action, state: &PuzzleState, context: &mut Context) -> EventState {
        match action {
            Action::Variants => {
                context.show_popup(menus::variants(&state.puzzle, self.selection.cells()))
            }
            Action::Symmetry => context.show_popup(menus::symmetries()),
            Action::Pattern => self.make_pattern(state, context),
            Action::Suggest => context.run(PuzzleOperation::Suggest(Advice::Show)),
            Action::Finish => context.run(PuzzleOperation::Finish),
            Action::Minimise => context.run(PuzzleOperation::Minimise),
            Action::Grade => context.run(PuzzleOperation::Grade),
            Action::Play => {
                self.selection.clear();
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
        for &cell in self.selection.cells() {
            cells.extend(state.symmetry.orbit(&state.puzzle, cell));
        }
        self.selection.clear();
        context.run(PuzzleOperation::SetPattern(cells.into_iter().collect()));
    }
}

impl Component for SettingScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let Some(state) = context.document().and_then(OpenDocument::puzzle_state) else {
            return EventState::Ignored;
        };
        if self.viewer.handle(event, context).is_consumed()
            || self.advice.handle(event, context).is_consumed()
        {
            return EventState::Consumed;
        }

        if let Some(cell) = self.selection.handle(event, self.cell(), &state.puzzle) {
            return self.configure.handle(&Event::MoveToCell(cell), context);
        }
        if let Event::Action(action) = *event
            && self.act(action, state, context).is_consumed()
        {
            return EventState::Consumed;
        }
        self.configure.handle(event, context)
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let Some(document) = &store.document else {
            return;
        };
        let Some(state) = document.puzzle_state() else {
            return;
        };
        let view = View {
            document,
            state,
            selection: self.selection.cells(),
            advice: &self.advice,
        };
        let mut picture = self.configure.picture(&state.puzzle, document, store);
        view.decorate(&mut picture);

        let remarks = view.remarks(self.cell(), store.keymap());
        let side = Side::new(remarks, self.advice.side_need());
        self.configure
            .draw_puzzle(painter, area, store, &self.viewer, &picture, &side);
    }

    fn key_hints(&self, store: &Store) -> Option<Vec<KeyHint>> {
        self.configure.key_hints(store)
    }
}

impl Screen for SettingScreen {
    fn scopes(&self, store: &Store) -> Vec<Scope> {
        let mut scopes = self.configure.scopes(store);
        if self.configure.grid_has_focus() {
            scopes.splice(0..0, [Scope::Setting, Scope::Selecting, Scope::Puzzle]);
        }
        scopes
    }

    fn draw_title(&self, painter: &mut Painter, line: Rect, store: &Store) {
        let Some(document) = &store.document else {
            return;
        };
        let clues = counted(document.chosen_count(), "clue");
        let open = document.model().variables.len() - document.settled_count();

        let mut facts = title::level_and_solutions(document);
        facts.push(Phrase::new(Role::Plain, format!("{clues}, {open} open")));
        title::draw(painter, line, store, facts);
    }

    fn idle_status(&self, document: &OpenDocument) -> Option<String> {
        self.configure.idle_status(document)
    }

    fn preview_target(&self, document: &OpenDocument) -> Option<PreviewTarget> {
        self.configure.preview_target(document)
    }

    fn questions(&self, document: &OpenDocument, store: &Store) -> Questions {
        Questions {
            clues: document.is_consistent() && document.facts().finishers.is_none(),
            ..self.configure.questions(document, store)
        }
    }
}
