//! What setting adds to the grid and says beside it.

use crate::base::text::join;
use crate::document::PuzzleState;
use crate::puzzle::{Cell, Symmetry};
use crate::tui::keymap::Keymap;
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::PuzzleAdvice;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::widgets::puzzle::{Flag, Light, Order, Picture, Standing};

pub struct View<'a> {
    pub document: &'a OpenDocument,
    pub state: &'a PuzzleState,
    pub selection: &'a [Cell],
    pub advice: &'a PuzzleAdvice,
}

impl View<'_> {
    /// The digits with which the cell would make the puzzle unique.
    fn finishers(&self, cell: Cell) -> Vec<i64> {
        let clues = self.document.facts().finishers.iter().flatten();
        let here = clues.filter(|clue| clue.cell == cell);
        here.map(|clue| clue.digit).collect()
    }

    fn is_redundant(&self, cell: Cell) -> bool {
        self.document.facts().redundant.contains(&cell)
    }

    pub fn decorate(&self, picture: &mut Picture) {
        picture.selection = self.selection.to_vec();
        picture.order = Order::Shown;

        for cell in self.state.puzzle.cells() {
            let own = &mut picture.cells[cell];
            if self.is_redundant(cell) {
                own.flags.push(Flag::NotNeeded);
            }
            if self.state.pattern.contains(&cell) {
                own.flags.push(Flag::InPattern);
            }

            let finishers = self.finishers(cell);
            if !finishers.is_empty() {
                own.flags.push(Flag::MakesUnique);
            }
            for digit in finishers {
                own.mark(digit, Standing::Lit);
            }

            if self.advice.is_mistake(cell) {
                own.light = Some(Light::Clash);
            } else if self.advice.points_at(cell) {
                own.light = Some(Light::Pattern);
            }
        }
    }

    pub fn remarks(&self, cell: Cell, keymap: &Keymap) -> Vec<Phrase> {
        let mut text = self.advice.paragraphs(keymap);

        let finishers = self.finishers(cell);
        if !finishers.is_empty() {
            let unique = format!("* Unique at once with {}.", join(finishers, " or "));
            text.push(Phrase::new(Role::Mark, unique));
        }
        if self.is_redundant(cell) {
            text.push(Phrase::new(Role::Mark, "( ) This clue is redundant."));
        }
        if self.state.symmetry != Symmetry::None {
            let symmetry = format!("Symmetry: {}", self.state.symmetry.word());
            text.push(Phrase::new(Role::Faint, symmetry));
        }
        text
    }
}
