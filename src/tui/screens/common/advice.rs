//! What a setter or a player has been told about a puzzle: a hint, and the cells that are wrong.
//! It holds until the next step.

use ratatui::layout::Rect;

use super::columns::SideNeed;
use super::hint_picture::{draw_pattern, draw_place, draw_step};
use super::pager::Pager;
use super::side::Side;
use crate::document::{Advice, Operation, PuzzleOperation, Reply};
use crate::puzzle::Cell;
use crate::puzzle::hint::Hint;
use crate::tui::component::{Context, Event, EventState};
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::Role;
use crate::tui::widgets::puzzle::Picture;
use crate::tui::widgets::{Painter, Phrase};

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
    pager: Pager,
}

#[derive(Default)]
pub struct PuzzleAdvice {
    hint: Option<ShownHint>,
    mistakes: Vec<Cell>,
    /// While a hint is being worked out: how often its key has been pressed since.
    early_presses: Option<usize>,
}

impl PuzzleAdvice {
    /// Uses the answers that are advice. It forgets at a change or a cancel, and lets those go on.
    pub fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match event {
            Event::Refused {
                operation: Operation::Puzzle(PuzzleOperation::Hint(Advice::Show)),
                ..
            } => {
                self.early_presses = None;
                EventState::Ignored
            }
            Event::Answered { operation, answer } => match (&answer.reply, operation) {
                (Reply::Hint(hint), Operation::Puzzle(PuzzleOperation::Hint(Advice::Show))) => {
                    self.hint = Some(ShownHint {
                        hint: hint.clone(),
                        told: Told::Where,
                        pager: Pager::default(),
                    });
                    for _ in 0..self.early_presses.take().unwrap_or(0) {
                        self.advance(context);
                    }
                    EventState::Consumed
                }
                (Reply::Mistakes(cells), _) => {
                    self.mistakes.clone_from(cells);
                    context.say(answer.to_string());
                    EventState::Consumed
                }
                _ => EventState::Ignored,
            },
            // The next hint may have been asked for before the last one's step was taken.
            Event::DocumentChanged => {
                self.hint = None;
                self.mistakes.clear();
                EventState::Ignored
            }
            Event::Action(Action::Cancel) => {
                *self = PuzzleAdvice::default();
                EventState::Ignored
            }
            Event::Action(action @ (Action::PageUp | Action::PageDown)) => self.turn_page(*action),
            _ => EventState::Ignored,
        }
    }

    fn turn_page(&mut self, action: Action) -> EventState {
        let Some(shown) = self.hint.as_mut().filter(|own| own.pager.has_pages()) else {
            return EventState::Ignored;
        };
        match action {
            Action::PageUp => shown.pager.turn_back(),
            _ => shown.pager.turn_on(),
        }
        EventState::Consumed
    }

    /// Asks for a hint, tells more of the one that is showing, or at last takes its step.
    pub fn go_on_with_hint(&mut self, context: &mut Context) {
        // With no work under way, no hint is coming.
        if context.store.job().is_none() {
            self.early_presses = None;
        }
        self.advance(context);
    }

    fn advance(&mut self, context: &mut Context) {
        if let Some(presses) = &mut self.early_presses {
            *presses += 1;
            return;
        }
        let Some(shown) = &mut self.hint else {
            self.early_presses = Some(0);
            return context.run(PuzzleOperation::Hint(Advice::Show));
        };
        if shown.pager.has_more() {
            return shown.pager.turn_on();
        }

        shown.pager = Pager::default();
        match shown.told {
            Told::Where => shown.told = Told::Technique,
            Told::Technique => shown.told = Told::Step,
            Told::Step => {
                self.hint = None;
                context.run(PuzzleOperation::Hint(Advice::Take));
            }
        }
    }

    /// While there is a hint: the whole column, for [`Self::draw_words`].
    pub fn side(&self) -> Option<Side> {
        self.hint.as_ref()?;
        Some(Side {
            title: "Hint".into(),
            is_alone: true,
            ..Side::new(Vec::new(), SideNeed::Needed)
        })
    }

    pub fn draw_words(&self, painter: &mut Painter, mut area: Rect, keymap: &Keymap) {
        if let Some(ShownHint { pager, .. }) = &self.hint {
            pager.draw(
                painter,
                &mut area,
                &self.paragraphs(keymap),
                keymap,
                Action::Hint,
            );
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

    /// Draws the hint, as far as it is told.
    pub fn draw_on(&self, picture: &mut Picture) {
        let Some(ShownHint { hint, told, .. }) = &self.hint else {
            return;
        };
        match told {
            // The candidates that are left round a digit to be placed would give it away.
            Told::Technique if hint.place.is_none() => draw_pattern(picture, hint),
            Told::Where | Told::Technique => draw_place(picture, hint),
            Told::Step => draw_step(picture, hint),
        }
    }

    /// The hint, as far as it is told.
    pub fn paragraphs(&self, keymap: &Keymap) -> Vec<Phrase> {
        let Some(ShownHint { hint, told, .. }) = &self.hint else {
            return Vec::new();
        };

        let key = keymap.key(Action::Hint);
        let place = Phrase::new(Role::Mark, format!("Look at {}.", hint.place_to_look));
        let technique = Phrase::new(Role::Mark, format!("Technique: {}.", hint.technique.name()));
        let more = Phrase::new(Role::Faint, format!("{key} tells more."));
        match told {
            Told::Where => vec![place, more],
            Told::Technique => vec![place, technique, more],
            Told::Step => vec![
                technique,
                Phrase::new(Role::Plain, &hint.text),
                Phrase::new(Role::Faint, format!("{key} takes the step.")),
            ],
        }
    }
}
