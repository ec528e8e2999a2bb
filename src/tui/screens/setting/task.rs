//! A piece of work on a rule that takes the keys and the side column until it ends.

use ratatui::layout::Rect;

use super::{placing, words};
use crate::document::{Operation, PuzzleOperation};
use crate::puzzle::review::Draft;
use crate::puzzle::{Cell, Puzzle, VariantRule};
use crate::tui::component::{Context, Event, KeyHint};
use crate::tui::keymap::Keymap;
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::Selection;
use crate::tui::widgets::Painter;
use crate::tui::widgets::puzzle::{Picture, RuleLight};

/// What follows an event. Tasks name each other only so.
pub enum Next {
    /// The event was not for the task.
    Pass,
    Stay,
    End,
    /// It ends, and the screen gets the event.
    EndAndPass,
    ChooseKind(Draft),
    Draw(Draft),
    /// Asks for what the rule lacks, and adds it at once if that is nothing.
    Complete(Draft),
    /// The same, with the first digit of its number typed.
    Type {
        draft: Draft,
        digit: u32,
    },
    Edit(Draft),
    Move(Draft),
    /// It ends, with the cursor on the rule at this place.
    GoTo(usize),
}

/// Which keys apply during a task.
#[derive(Clone, Copy, PartialEq)]
pub enum Keys {
    Drafting,
    /// Also those that select cells.
    Selecting,
    /// All of the screen's own.
    Setting,
}

/// What a task reads.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub document: &'a OpenDocument,
    pub puzzle: &'a Puzzle,
    pub keymap: &'a Keymap,
    pub cursor: Cell,
}

/// What the screen keeps from one task to the next.
pub struct Tools {
    pub selection: Selection,
    /// Of the last rule that was added on cells.
    pub last_kind: VariantRule,
}

pub trait Task {
    fn handle(
        &mut self,
        event: &Event,
        around: Surroundings,
        tools: &mut Tools,
        context: &mut Context,
    ) -> Next;

    fn keys(&self) -> Keys {
        Keys::Drafting
    }

    /// The place of the rule that it is changing.
    fn edited(&self) -> Option<usize> {
        None
    }

    /// The draft whose numbers are to be tried.
    fn question(&self) -> Option<Draft> {
        None
    }

    fn title(&self) -> String;

    fn decorate<'a>(&'a self, picture: &mut Picture<'a>, around: Surroundings);

    fn draw(&self, painter: &mut Painter, area: Rect, around: Surroundings);

    /// What to do next, on one line.
    fn status(&self, around: Surroundings) -> String;

    fn key_hints(&self) -> Vec<KeyHint>;
}

impl Tools {
    /// Adds the rule, or puts it in place of the one that it changes. An error is a sentence.
    pub fn commit(
        &mut self,
        draft: &Draft,
        puzzle: &Puzzle,
        context: &mut Context,
    ) -> Result<(), String> {
        let rule = draft.variant.rule;
        let checked = draft.variant.clone().checked(puzzle);
        let variant = checked.map_err(|complaint| words::fault(rule, &complaint))?;

        if !variant.cells.is_empty() {
            self.selection.clear();
        }
        match draft.replaces {
            Some(place) if puzzle.variants.get(place) == Some(&variant) => {}
            Some(place) => context.run(PuzzleOperation::ReplaceVariant {
                number: place + 1,
                variant,
            }),
            None => {
                if !variant.cells.is_empty() {
                    self.last_kind = rule;
                }
                context.run(PuzzleOperation::AddVariant(variant));
            }
        }
        Ok(())
    }

    /// Commits, or says why not and stays.
    pub fn finish(&mut self, draft: &Draft, puzzle: &Puzzle, context: &mut Context) -> Next {
        match self.commit(draft, puzzle, context) {
            Ok(()) => Next::End,
            Err(fault) => {
                context.warn(fault);
                Next::Stay
            }
        }
    }
}

/// The draft that changes the rule at this place.
pub fn draft_of(puzzle: &Puzzle, place: usize) -> Draft {
    Draft {
        variant: puzzle.variants[place].clone(),
        replaces: Some(place),
    }
}

/// The draft that an operation puts in the puzzle.
pub fn draft_in(operation: &Operation) -> Option<Draft> {
    let (variant, replaces) = match operation {
        Operation::Puzzle(PuzzleOperation::AddVariant(variant)) => (variant, None),
        Operation::Puzzle(PuzzleOperation::ReplaceVariant { number, variant }) => {
            (variant, number.checked_sub(1))
        }
        _ => return None,
    };
    let variant = variant.clone();
    Some(Draft { variant, replaces })
}

pub fn remove(place: usize, context: &mut Context) {
    context.run(PuzzleOperation::RemoveVariant { number: place + 1 });
}

/// Draws a draft in place of the rule that it changes.
pub fn show_draft(draft: &Draft, picture: &mut Picture) {
    picture.draft = placing::preview(picture.puzzle, &draft.variant);
    if let Some(place) = draft.replaces {
        picture.rule_lights.insert(place, RuleLight::Hidden);
    }
}
