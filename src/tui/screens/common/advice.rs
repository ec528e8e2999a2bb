//! What a setter or a player has been told about a puzzle: a hint, and the cells that are wrong.
//! It holds until the next step.

use super::columns::SideNeed;
use super::hint_picture::{draw_pattern, draw_place, draw_step};
use crate::base::text::capitalised;
use crate::document::{Advice, Operation, PuzzleOperation, Reply};
use crate::puzzle::Cell;
use crate::puzzle::hint::Hint;
use crate::tui::component::{Context, Event, EventState};
use crate::tui::keymap::{Action, Keymap};
use crate::tui::popups::Menu;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::widgets::puzzle::Picture;

/// About what the narrowest side holds. A sentence that may not fit there is shown in a pop-up first.
const LETTERS_IN_A_ROW: isize = 14;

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
            Told::Technique => {
                shown.told = Told::Step;
                let rows = context.store.last_frame.page_rows();
                if shown.hint.text.len() as isize > rows * LETTERS_IN_A_ROW {
                    let title = capitalised(shown.hint.technique.name());
                    context.show_popup(Menu::new(title).text(&shown.hint.text));
                }
            }
            Told::Step => {
                self.hint = None;
                context.run(PuzzleOperation::Hint(Advice::Take));
            }
        }
    }

    /// The name of the pane that tells it, which is empty while there is no hint.
    pub fn title(&self) -> &'static str {
        if self.hint.is_some() { "Hint" } else { "" }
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
        let Some(ShownHint { hint, told }) = &self.hint else {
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
        let Some(ShownHint { hint, told }) = &self.hint else {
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
