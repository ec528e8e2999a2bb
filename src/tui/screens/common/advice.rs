//! What a setter or a player has been told about a puzzle: a hint, and the cells that are wrong.
//! It holds until the next step.

use super::columns::SideNeed;
use crate::document::{Advice, Operation, PuzzleOperation, Reply};
use crate::puzzle::Cell;
use crate::puzzle::hint::Hint;
use crate::tui::component::{Context, Event, EventState};
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;

/// How much of a hint is told.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Told {
    Where,
    Technique,
    Step,
}

struct ShownHint {
    hint: Hint,
    told: Told,
}

#[derive(Default)]
pub struct PuzzleAdvice {
    hint: Option<ShownHint>,
    mistakes: Vec<Cell>,
}

impl PuzzleAdvice {
    /// Uses the answers that are advice. It forgets at a change or a cancel, and lets those go on.
    pub fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match event {
            Event::Answered { operation, answer } => match (&answer.reply, operation) {
                (Reply::Hint(hint), Operation::Puzzle(PuzzleOperation::Hint(Advice::Show))) => {
                    self.hint = Some(ShownHint {
                        hint: hint.clone(),
                        told: Told::Where,
                    });
                    EventState::Consumed
                }
                (Reply::Mistakes(cells), _) => {
                    self.mistakes.clone_from(cells);
                    context.say(answer.to_string());
                    EventState::Consumed
                }
                _ => EventState::Ignored,
            },
            Event::DocumentChanged | Event::Action(Action::Cancel) => {
                *self = PuzzleAdvice::default();
                EventState::Ignored
            }
            _ => EventState::Ignored,
        }
    }

    /// Asks for a hint, tells more of the one that is showing, or at last takes its step.
    pub fn go_on_with_hint(&mut self, context: &mut Context) {
        let Some(shown) = &mut self.hint else {
            return context.run(PuzzleOperation::Hint(Advice::Show));
        };
        match shown.told {
            Told::Where => shown.told = Told::Technique,
            Told::Technique => shown.told = Told::Step,
            Told::Step => {
                self.hint = None;
                context.run(PuzzleOperation::Hint(Advice::Take));
            }
        }
    }

    /// A hint is told beside the grid.
    pub fn side_need(&self) -> SideNeed {
        match self.hint {
            Some(_) => SideNeed::Needed,
            None => SideNeed::IfThereIsRoom,
        }
    }

    pub fn is_mistake(&self, cell: Cell) -> bool {
        self.mistakes.contains(&cell)
    }

    /// Whether the hint, as far as it is told, points at the cell.
    pub fn points_at(&self, cell: Cell) -> bool {
        let Some(ShownHint { hint, told }) = &self.hint else {
            return false;
        };
        let argues = hint.cells.contains(&cell);
        let loses = hint.remove.iter().any(|lost| lost.cell == cell);
        match (told, hint.place) {
            (Told::Step, Some(filled)) => filled.cell == cell || loses,
            (Told::Step, None) => argues || loses,
            _ => argues,
        }
    }

    /// The hint, as far as it is told.
    pub fn paragraphs(&self, keymap: &Keymap) -> Vec<Phrase> {
        let Some(ShownHint { hint, told }) = &self.hint else {
            return Vec::new();
        };

        let place = format!("Look at {}.", hint.place_to_look);
        let mut text = vec![Phrase::new(Role::Mark, place)];
        if *told >= Told::Technique {
            let technique = format!("Technique: {}.", hint.technique.name());
            text.push(Phrase::new(Role::Mark, technique));
        }

        let mut next = "tells more";
        if *told == Told::Step {
            text.push(Phrase::new(Role::Mark, &hint.text));
            next = "takes the step";
        }
        let key = keymap.key(Action::Hint);
        text.push(Phrase::new(Role::Faint, format!("{key} {next}.")));
        text
    }
}
