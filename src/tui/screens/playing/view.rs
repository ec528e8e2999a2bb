//! What the player's grid shows, and what is said beside it.

use crate::base::text::{counted, join};
use crate::configurator::Decision;
use crate::document::PuzzleState;
use crate::puzzle::Cell;
use crate::tui::keymap::Keymap;
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::{DigitEntry, PuzzleAdvice, Side};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::widgets::puzzle::{Candidate, CellPicture, Light, Origin, Picture};
use crate::tui::worker::Remaining;

pub struct View<'a> {
    pub document: &'a OpenDocument,
    pub state: &'a PuzzleState,
    pub keymap: &'a Keymap,
    pub cursor: Cell,
    /// A sentence on what a digit does.
    pub mode: &'static str,
    pub digits: &'a DigitEntry,
    pub advice: &'a PuzzleAdvice,
}

/// How far the player has come.
pub fn progress(document: &OpenDocument, state: &PuzzleState) -> Phrase {
    let snapshot = document.snapshot();
    let (cells, written) = state.position(&snapshot.decisions);
    let left = written.iter().filter(|&&is_written| !is_written).count();

    let digits = state.puzzle.digit_set();
    let digit_of = |var| digits.only(cells[Cell::of(var)]).unwrap_or(digits.lowest());
    let mut rules = snapshot.book.rules.iter();
    if left == 0 && rules.all(|rule| document.model().holds(&rule.expr, &digit_of)) {
        Phrase::new(Role::Chosen, "solved")
    } else {
        Phrase::new(Role::Plain, format!("{} to fill", counted(left, "cell")))
    }
}

impl View<'_> {
    pub fn picture(&self) -> Picture<'_> {
        let puzzle = &self.state.puzzle;
        let mut picture = Picture::new(puzzle, self.cursor);
        for cell in puzzle.cells() {
            picture.cells[cell] = self.content(cell);
            if self.advice.points_at(cell) {
                picture.cells[cell].light = Some(Light::Pattern);
            }
        }
        picture.cells[self.cursor].typed = self.digits.typed();
        picture
    }

    pub fn side(&self) -> Side {
        Side::new(self.paragraphs(), self.advice.side_need())
    }

    /// A clue, the player's digit, automatic marks, the player's marks, or else the author's.
    fn content(&self, cell: Cell) -> CellPicture {
        let mut picture = CellPicture::default();
        let decisions = self.document.snapshot().decisions.iter();
        let on_cell = decisions.filter(|decision| decision.rule.scope == [cell.var()]);
        let given: Vec<Decision> = on_cell.cloned().collect();
        if let Some(clue) = PuzzleState::clues(&given).first() {
            picture.write(clue.digit, Origin::Given);
            return picture;
        }

        let note = &self.state.notes[cell];
        if let Some(digit) = note.entry {
            let origin = match self.advice.is_mistake(cell) {
                true => Origin::Wrong,
                false => Origin::Entered,
            };
            picture.write(digit, origin);
            return picture;
        }

        let model = self.document.model();
        let marks: Vec<i64> = if self.document.auto_marks().is_some()
            && let Some(Remaining::Values(domains)) = &self.document.facts().marks
        {
            let values = domains.values(model, cell.var());
            values.map(|value| model.value(value)).collect()
        } else if note.marks.is_empty() && !given.is_empty() {
            let digits = self.state.puzzle.digit_set();
            digits.of(self.state.sheet(&given).cells[cell]).collect()
        } else {
            note.marks.iter().copied().collect()
        };
        picture.candidates = marks.into_iter().map(Candidate::new).collect();
        picture
    }

    fn paragraphs(&self) -> Vec<Phrase> {
        let mut text = self.advice.paragraphs(self.keymap);
        if text.is_empty() {
            text.push(Phrase::new(Role::Plain, self.mode));
            if let Some(Remaining::Wipeout) = self.document.facts().marks {
                let warning = "The marks have run out: something is wrong.";
                text.push(Phrase::new(Role::Warning, warning));
            }
        }

        let struck = &self.state.notes[self.cursor].struck;
        if !struck.is_empty() {
            let ruled_out = format!("Ruled out here: {}", join(struck, " "));
            text.push(Phrase::new(Role::Plain, ruled_out));
        }

        if self.document.snapshot().decisions.is_empty() {
            text.push(Phrase::new(Role::Faint, &self.document.model().about));
        }
        text
    }
}
