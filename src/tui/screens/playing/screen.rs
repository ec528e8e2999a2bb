//! The state of playing, and the player's keys.

use ratatui::layout::Rect;

use super::menus;
use super::view::{View, progress};
use crate::document::{NoteChange, PuzzleOperation, PuzzleState, Reply, wording};
use crate::puzzle::Cell;
use crate::tui::component::{Component, Context, Event, EventState, Intent, KeyPress, Screen};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::{DigitEntry, PuzzleAdvice, PuzzleViewer, title};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::Movement;
use crate::tui::widgets::{Painter, Phrase, Target};
use crate::tui::worker::Questions;

/// What a typed digit does.
#[derive(Clone, Copy)]
enum DigitUse {
    Enter,
    Mark,
    /// Automatic marks can only be struck out.
    Strike,
}

pub struct PlayingScreen {
    cursor: Cell,
    uses_pencil: bool,
    digits: DigitEntry,
    advice: PuzzleAdvice,
    viewer: PuzzleViewer,
}

impl PlayingScreen {
    pub fn new(cursor: Cell) -> PlayingScreen {
        PlayingScreen {
            cursor,
            uses_pencil: false,
            digits: DigitEntry::default(),
            advice: PuzzleAdvice::default(),
            viewer: PuzzleViewer::default(),
        }
    }

    /// A puzzle that comes with clues opens for playing, since setting would show its answer. Saved
    /// work does so only if the player has written in it.
    pub fn suits(document: &OpenDocument) -> bool {
        let Some(state) = document.puzzle_state() else {
            return false;
        };
        let snapshot = document.snapshot();
        let is_saved_work = snapshot.file.is_some() || snapshot.unsaved;
        let has_notes = state.notes.iter().any(|note| *note != Default::default());
        has_notes || !is_saved_work && !snapshot.decisions.is_empty()
    }

    fn digit_use(&self, document: &OpenDocument) -> DigitUse {
        if !self.uses_pencil {
            DigitUse::Enter
        } else if document.auto_marks().is_some() {
            DigitUse::Strike
        } else {
            DigitUse::Mark
        }
    }

    fn write(&self, change: NoteChange, context: &mut Context) {
        let cell = self.cursor;
        context.run(PuzzleOperation::Note { cell, change });
    }

    fn type_digit(
        &mut self,
        press: &KeyPress,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let keystroke = self
            .digits
            .press(press, document.model(), self.cursor.var());
        if let Some(number) = keystroke.number {
            let digit = number.parse().unwrap_or(0);
            let change = match self.digit_use(document) {
                DigitUse::Enter => NoteChange::Enter(digit),
                DigitUse::Mark => NoteChange::Mark(digit),
                DigitUse::Strike => NoteChange::Strike(digit),
            };
            self.write(change, context);
        }
        keystroke.state
    }

    fn act(&mut self, action: Action, state: &PuzzleState, context: &mut Context) -> EventState {
        match action {
            Action::Pencil => self.uses_pencil = !self.uses_pencil,
            Action::Erase => self.write(NoteChange::Erase, context),
            Action::Check => context.run(PuzzleOperation::Mistakes),
            Action::Hint => self.advice.go_on_with_hint(context),
            Action::AutoMarks => context.show_popup(menus::auto_marks()),
            Action::StopPlaying => {
                context.pop_screen();
                context.emit(Intent::MoveToCell(self.cursor));
            }
            _ => {
                let Some(movement) = Movement::of(action, context.store.last_frame.page_rows())
                else {
                    return EventState::Ignored;
                };
                let size = state.puzzle.size;
                self.cursor = movement.in_grid(self.cursor, size, size * size);
            }
        }
        EventState::Consumed
    }
}

impl Component for PlayingScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let Some(document) = context.document() else {
            return EventState::Ignored;
        };
        let Some(state) = document.puzzle_state() else {
            return EventState::Ignored;
        };
        if self.viewer.handle(event, context).is_consumed()
            || self.advice.handle(event, context).is_consumed()
        {
            return EventState::Consumed;
        }

        match *event {
            Event::Key(press) => return self.type_digit(&press, document, context),
            Event::Action(action) => return self.act(action, state, context),
            Event::Click(Target::Variable(var)) => {
                context.emit(Intent::PointAt { var, value: None })
            }
            Event::PointAt { var, .. } => self.cursor = Cell::of(var),
            Event::Answered { answer, .. } => match &answer.reply {
                // The number of values that a step has removed would give too much away.
                Reply::Changed(change) => context.say(wording::label(&answer.model, &change.label)),
                _ => return EventState::Ignored,
            },
            _ => return EventState::Ignored,
        }
        EventState::Consumed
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
            keymap: store.keymap(),
            cursor: self.cursor,
            mode: match self.digit_use(document) {
                DigitUse::Enter => "Digits are written in.",
                DigitUse::Mark => "Digits are pencil marks.",
                DigitUse::Strike => "Digits strike marks out.",
            },
            digits: &self.digits,
            advice: &self.advice,
        };
        self.viewer
            .draw(painter, area, store, &view.picture(), &view.side());
    }
}

impl Screen for PlayingScreen {
    fn scopes(&self, _store: &Store) -> Vec<Scope> {
        vec![Scope::Playing, Scope::Puzzle, Scope::Work]
    }

    fn draw_title(&self, painter: &mut Painter, line: Rect, store: &Store) {
        if let Some(document) = &store.document
            && let Some(state) = document.puzzle_state()
        {
            let facts = vec![
                Phrase::new(Role::Plain, "playing"),
                progress(document, state),
            ];
            title::draw(painter, line, store, facts);
        }
    }

    fn questions(&self, document: &OpenDocument, _store: &Store) -> Questions {
        let lacks_marks = document.facts().marks.is_none();
        Questions {
            marks: document.auto_marks().filter(|_| lacks_marks),
            ..Questions::default()
        }
    }
}
