//! What setting adds to the grid and says beside it.

use crate::base::text::join;
use crate::document::PuzzleState;
use crate::model::VarId;
use crate::puzzle::{Cell, Symmetry};
use crate::tui::keymap::Keymap;
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::{PuzzleAdvice, rules_on_cell};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::widgets::grid::{CellView, Content};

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

    pub fn decorate(&self, var: VarId, view: &mut CellView) {
        let cell = Cell::of(var);
        let model = self.document.model();
        let finishers = self.finishers(cell);

        if self.is_redundant(cell)
            && let Some(clue) = self.document.domains().only_value(model, var)
        {
            view.content = Content::value(Role::Mark, format!("({})", model.show(var, clue)));
        }
        if let Content::Marks(marks) = &mut view.content {
            let digits = model.domain(var).listed();
            for mark in marks {
                if finishers.contains(&digits[mark.place]) {
                    mark.role = Role::Lit;
                }
            }
        }

        let selected = self.selection.iter().position(|&other| other == cell);
        if selected.is_some() || self.advice.points_at(cell) {
            view.highlight = Role::Lit;
        }

        if let Some(place) = selected {
            view.tag = format!("{}.", place + 1);
        }
        if self.state.pattern.contains(&cell) {
            view.tag.push('+');
        }
        if !finishers.is_empty() {
            view.tag.push('*');
        }
        if self.advice.is_mistake(cell) {
            view.tag.push('!');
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

        text.extend(rules_on_cell(&self.state.puzzle, cell));
        text
    }
}
