//! The state of playing, and the player's keys.

use ratatui::layout::Rect;

use super::menus;
use super::mode::Mode;
use super::view::{self, View};
use crate::document::{
    Advice, Answer, COLOURS, Layer, NoteChange, Operation, PuzzleOperation, PuzzleState, Reply,
    Stage, wording,
};
use crate::puzzle::Cell;
use crate::tui::component::{
    Component, Context, Event, EventState, Intent, KeyHint, KeyPress, Screen,
};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::play::{PlayControl, Progress};
use crate::tui::screens::common::{
    DigitEntry, OnMove, PuzzleAdvice, PuzzleViewer, Selection, title,
};
use crate::tui::screens::path;
use crate::tui::store::Store;
use crate::tui::widgets::layout::Movement;
use crate::tui::widgets::{Painter, Target};
use crate::tui::worker::Questions;

pub struct PlayingScreen {
    cursor: Cell,
    selection: Selection,
    mode: Mode,
    digits: DigitEntry,
    advice: PuzzleAdvice,
    viewer: PuzzleViewer,
    /// Setting has been asked for, and waits for the true candidates.
    is_leaving: bool,
}

impl PlayingScreen {
    pub fn new(cursor: Cell) -> PlayingScreen {
        PlayingScreen {
            cursor,
            selection: Selection::new(OnMove::Drop),
            mode: Mode::Digit,
            digits: DigitEntry::default(),
            advice: PuzzleAdvice::default(),
            viewer: PuzzleViewer::default(),
            is_leaving: false,
        }
    }

    fn write(&self, change: NoteChange, context: &mut Context) {
        let cells = self.selection.cells_or(self.cursor);
        context.run(PuzzleOperation::Note { cells, change });
    }

    fn type_digit(
        &mut self,
        press: &KeyPress,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let layer = self.mode.layer(document);
        if layer == Layer::Colour {
            match press
                .character()
                .and_then(|own| own.to_digit(10))
                .map(i64::from)
            {
                Some(colour @ 1..=COLOURS) => {
                    self.write(NoteChange::Toggle(layer, colour), context)
                }
                Some(_) => self.write(NoteChange::Clear(layer), context),
                None => return EventState::Ignored,
            }
            return EventState::Consumed;
        }

        let keystroke = self
            .digits
            .press(press, document.model(), self.cursor.var());
        if let Some(number) = keystroke.number {
            self.write(
                NoteChange::Toggle(layer, number.parse().unwrap_or(0)),
                context,
            );
        }
        keystroke.state
    }

    fn act(
        &mut self,
        action: Action,
        document: &OpenDocument,
        state: &PuzzleState,
        context: &mut Context,
    ) -> EventState {
        if let Some(mode) = self.mode.after(action) {
            self.mode = mode;
            return EventState::Consumed;
        }

        match action {
            Action::Erase => {
                let first = self.mode.layer(document);
                self.write(NoteChange::Erase { first }, context);
            }
            Action::FillMarks if self.selection.is_empty() => context.run(PuzzleOperation::Note {
                cells: state.puzzle.cells().collect(),
                change: NoteChange::Fill,
            }),
            Action::FillMarks => self.write(NoteChange::Fill, context),
            Action::Restart => context.show_popup(menus::restart(&state.puzzle)),
            Action::Pause if is_solved(document) => context.say("The timer has stopped."),
            Action::Pause => context.emit(Intent::ControlPlay(PlayControl::Pause)),
            Action::Clashes => context.emit(Intent::ControlPlay(PlayControl::ToggleClashes)),
            Action::Check => context.run(PuzzleOperation::Mistakes),
            Action::Hint => self.advice.go_on_with_hint(context),
            Action::Path => context.show_popup(path::ask_before_showing()),
            Action::AutoMarks => context.show_popup(menus::auto_marks()),
            Action::StopPlaying => self.ask_to_leave(document, context),
            _ => {
                let page_rows = context.store.last_frame.page_rows();
                let Some(movement) = Movement::of(action, page_rows) else {
                    return EventState::Ignored;
                };
                let size = state.puzzle.size;
                self.cursor = movement.in_grid(self.cursor, size, size * size);
            }
        }
        EventState::Consumed
    }

    fn ask_to_leave(&mut self, document: &OpenDocument, context: &mut Context) {
        if context.store.play.stage == Stage::PlayingUnseen && !is_solved(document) {
            context.show_popup(menus::show_answer());
        } else if document.snapshot().is_level_put_off {
            self.is_leaving = true;
            context.run(Operation::Domains);
        } else {
            self.leave(context);
        }
    }

    fn leave(&mut self, context: &mut Context) {
        context.pop_screen();
        context.emit(Intent::MoveToCell(self.cursor));
    }

    /// The true candidates come as an answer, or else as a contradiction.
    fn go_on_leaving(
        &mut self,
        event: &Event,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        match event {
            Event::Answered {
                operation: Operation::Domains,
                ..
            } => {}
            Event::DocumentChanged if document.snapshot().clash.is_some() => {}
            Event::CommandTyped => {
                self.is_leaving = false;
                return EventState::Ignored;
            }
            _ => return EventState::Ignored,
        }
        self.leave(context);
        EventState::Consumed
    }

    /// Says what a step has done, but not how many values it has removed, which would give too much
    /// away.
    fn tell_step(
        &self,
        operation: &Operation,
        answer: &Answer,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let is_hint_taken = *operation == PuzzleOperation::Hint(Advice::Take).into();
        let (Some(board), true) = (document.board(), is_hint_taken || answer.change().is_some())
        else {
            return EventState::Ignored;
        };

        let cells = self.selection.cells_or(self.cursor);
        let mut clashes = view::shown_clashes(board, context.store).iter();
        let clash = clashes.find(|own| cells.iter().any(|cell| own.cells.contains(cell)));
        let is_writing = matches!(operation, Operation::Puzzle(PuzzleOperation::Note { .. }));
        let is_entry = is_writing && self.mode == Mode::Digit;
        let ending = view::ending(board, context.store).filter(|_| is_entry || is_hint_taken);

        match (ending, clash, &answer.reply) {
            (Some(ending), ..) => context.tell(ending),
            (None, Some(clash), _) if is_entry => {
                context.warn(wording::clash(&answer.model, clash))
            }
            (None, _, Reply::Changed(change)) => {
                let done = wording::label(&answer.model, &change.label);
                context.say(format!("Done: {done}"));
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }
}

fn is_solved(document: &OpenDocument) -> bool {
    let board = document.board();
    board.is_some_and(|own| own.progress == Progress::Solved)
}

/// Nothing may change or show the puzzle while the timer stands.
fn handle_in_pause(event: &Event, context: &mut Context) -> EventState {
    match *event {
        Event::Action(Action::Pause | Action::Select | Action::Cancel) | Event::CommandTyped => {
            context.emit(Intent::ControlPlay(PlayControl::Resume));
        }
        Event::Action(Action::Quit | Action::Help | Action::Line | Action::Save | Action::Open) => {
            return EventState::Ignored;
        }
        Event::Action(_) => {}
        _ => return EventState::Ignored,
    }
    EventState::Consumed
}

impl Component for PlayingScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let Some(document) = context.document() else {
            return EventState::Ignored;
        };
        let Some(state) = document.puzzle_state() else {
            return EventState::Ignored;
        };
        if self.is_leaving && self.go_on_leaving(event, document, context).is_consumed() {
            return EventState::Consumed;
        }

        match *event {
            Event::Answered { operation, answer } => {
                let told = self.tell_step(operation, answer, document, context);
                if told.is_consumed() {
                    return EventState::Consumed;
                }
            }
            Event::DocumentChanged => {}
            _ if context.store.play.is_paused => return handle_in_pause(event, context),
            _ => {}
        }

        let is_typing = self.digits.typed().is_some();
        if !is_typing && self.viewer.handle(event, context).is_consumed()
            || self.advice.handle(event, context).is_consumed()
        {
            return EventState::Consumed;
        }
        if let Some(cell) = self.selection.handle(event, self.cursor, &state.puzzle) {
            self.cursor = cell;
            return EventState::Consumed;
        }

        match *event {
            Event::Key(press) => return self.type_digit(&press, document, context),
            Event::Action(action) => return self.act(action, document, state, context),
            Event::Click(Target::Variable(var)) | Event::PointAt { var, .. } => {
                self.cursor = Cell::of(var);
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let Some(document) = &store.document else {
            return;
        };
        let (Some(state), Some(board)) = (document.puzzle_state(), document.board()) else {
            return;
        };
        if store.play.is_paused {
            return view::draw_pause(painter, area, store);
        }

        let view = View {
            store,
            document,
            state,
            board,
            cursor: self.cursor,
            selection: &self.selection,
            layer: self.mode.layer(document),
            digits: &self.digits,
            advice: &self.advice,
        };
        let own = (self.viewer).draw(painter, area, store, &view.picture(), &view.side());
        self.advice.draw_words(painter, own, store.keymap());
    }

    fn key_hints(&self, store: &Store) -> Option<Vec<KeyHint>> {
        let mut hints = Vec::new();
        if store.play.is_paused {
            hints.push(KeyHint::new(Action::Pause, "go on"));
        } else {
            hints.extend(self.mode.key_hints(store.document.as_ref()?));
            hints.extend([
                KeyHint::new(Action::Hint, "hint"),
                KeyHint::new(Action::Undo, "undo"),
                KeyHint::new(Action::StopPlaying, "set"),
                KeyHint::new(Action::Legend, "rules"),
                KeyHint::new(Action::Check, "check"),
                KeyHint::new(Action::FillMarks, "fill"),
                KeyHint::new(Action::Pause, "pause"),
            ]);
        }
        hints.push(KeyHint::new(Action::Help, "help"));
        hints.push(KeyHint::new(Action::Quit, "quit"));
        Some(hints)
    }
}

impl Screen for PlayingScreen {
    fn scopes(&self, _store: &Store) -> Vec<Scope> {
        vec![Scope::Playing, Scope::Selecting, Scope::Puzzle, Scope::Work]
    }

    fn draw_title(&self, painter: &mut Painter, line: Rect, store: &Store) {
        if let Some(document) = &store.document
            && let Some(board) = document.board()
        {
            let facts = view::title_facts(board, self.mode.word(document), store);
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
