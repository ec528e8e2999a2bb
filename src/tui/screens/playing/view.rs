//! Draws the player's grid, and a pane on the cell under the cursor.

use ratatui::layout::Rect;

use crate::base::text::{counted, join};
use crate::configurator::Decision;
use crate::document::PuzzleState;
use crate::model::Grid;
use crate::puzzle::Cell;
use crate::tui::keymap::Keymap;
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::columns::{self, Columns, Main};
use crate::tui::screens::common::{DigitEntry, PuzzleAdvice, rules_on_cell};
use crate::tui::theme::Role;
use crate::tui::widgets::grid::{CellGrid, CellView, Content, Mark};
use crate::tui::widgets::text::shorten;
use crate::tui::widgets::{Focus, Painter, Phrase};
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

fn marks(digits: impl IntoIterator<Item = i64>) -> Content {
    let mark = |digit: i64| Mark {
        place: digit as usize - 1,
        text: digit.to_string(),
        role: Role::Faint,
    };
    Content::Marks(digits.into_iter().map(mark).collect())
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
    pub fn draw(&self, painter: &mut Painter, area: Rect) {
        let model = self.document.model();
        let puzzle = Some(&self.state.puzzle);
        let Columns { main, side } =
            columns::split(area, Main::Grid(puzzle), self.advice.side_need());

        if let Some(Grid::Cells { columns, cells }) = &model.grid {
            let grid = CellGrid {
                model,
                columns: *columns,
                cells,
                focus: self.cursor,
                puzzle,
            };
            grid.draw(painter, main, |cell, _| self.cell(cell));
        }

        if !side.is_empty() {
            let room = side.width.saturating_sub(4);
            let title = shorten(model.name(self.cursor.var()), room.into());
            let mut inner = painter.border(side, &title, Focus::Unfocused);
            for paragraph in self.paragraphs() {
                painter.paragraph(&mut inner, paragraph.role, &paragraph.text);
            }
        }
    }

    fn cell(&self, cell: Cell) -> CellView {
        let mut view = CellView::new(self.content(cell));
        if self.advice.points_at(cell) {
            view.highlight = Role::Lit;
        }
        if self.advice.is_mistake(cell) {
            view.tag.push('!');
        }

        if cell == self.cursor {
            view.has_cursor = true;
            if let Some(unfinished) = self.digits.unfinished() {
                view.content = unfinished;
            }
        }
        view
    }

    /// A clue, the player's digit, automatic marks, the player's marks, or else the author's.
    fn content(&self, cell: Cell) -> Content {
        let decisions = self.document.snapshot().decisions.iter();
        let on_cell = decisions.filter(|decision| decision.rule.scope == [cell.var()]);
        let given: Vec<Decision> = on_cell.cloned().collect();
        if let Some(clue) = PuzzleState::clues(&given).first() {
            return Content::value(Role::Title, format!("[{}]", clue.digit));
        }

        let note = &self.state.notes[cell];
        if let Some(digit) = note.entry {
            return if self.advice.is_mistake(cell) {
                Content::value(Role::Warning, format!("!{digit}!"))
            } else {
                Content::value(Role::Forced, format!("={digit} "))
            };
        }

        let model = self.document.model();
        if self.document.auto_marks().is_some()
            && let Some(Remaining::Values(domains)) = &self.document.facts().marks
        {
            marks(
                domains
                    .values(model, cell.var())
                    .map(|value| model.value(value)),
            )
        } else if note.marks.is_empty() && !given.is_empty() {
            marks(
                self.state
                    .puzzle
                    .digit_set()
                    .of(self.state.sheet(&given).cells[cell]),
            )
        } else {
            marks(note.marks.iter().copied())
        }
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
        text.extend(rules_on_cell(&self.state.puzzle, self.cursor));

        if self.document.snapshot().decisions.is_empty() {
            text.push(Phrase::new(Role::Faint, &self.document.model().about));
        }
        text
    }
}
