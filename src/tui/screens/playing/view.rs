//! What the player's grid shows, and what is said beside and above it.

use num_bigint::BigUint;
use ratatui::layout::{Constraint, Margin, Rect};

use crate::base::text::{counted, join};
use crate::document::{Layer, PuzzleState, wording};
use crate::engine::count::Tally;
use crate::puzzle::{Cell, Clash, Mask};
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::play::{Board, Progress};
use crate::tui::screens::common::title::{Need, TitleFact};
use crate::tui::screens::common::{DigitEntry, PuzzleAdvice, Selection, Side};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::puzzle::{Candidate, CellPicture, Light, Origin, Picture, RuleLight};
use crate::tui::widgets::{Focus, Painter, Phrase};
use crate::tui::worker::Remaining;

/// The others are only counted.
const MOST_CLASHES_NAMED: usize = 2;
/// With the border.
const PAUSE_WIDTH: u16 = 34;
const PAUSE_HEIGHT: u16 = 6;

pub struct View<'a> {
    pub store: &'a Store,
    pub document: &'a OpenDocument,
    pub state: &'a PuzzleState,
    pub board: &'a Board,
    pub cursor: Cell,
    pub selection: &'a Selection,
    /// What a digit writes.
    pub layer: Layer,
    pub digits: &'a DigitEntry,
    pub advice: &'a PuzzleAdvice,
}

pub fn shown_clashes<'a>(board: &'a Board, store: &Store) -> &'a [Clash] {
    if store.preferences.hides_clashes {
        &[]
    } else {
        &board.clashes
    }
}

/// What is said of a full grid.
pub fn ending(board: &Board, store: &Store) -> Option<Phrase> {
    match board.progress {
        Progress::Open { .. } => None,
        Progress::Wrong => {
            let key = store.keymap().key(Action::Check);
            let text = format!("The grid is full, but not right yet. {key} finds the mistakes.");
            Some(Phrase::new(Role::Warning, text))
        }
        Progress::Solved => {
            let text = format!("Solved in {}. Well done!", store.play.time());
            Some(Phrase::new(Role::Chosen, text))
        }
    }
}

/// The timer, how far the player has come, and the mode.
pub fn title_facts(board: &Board, mode: &str, store: &Store) -> Vec<TitleFact> {
    let time = store.play.time();
    let fact = |need, role, text: String| TitleFact::after(" · ", need, Phrase::new(role, text));
    let progress = match board.progress {
        Progress::Solved => {
            return vec![fact(
                Need::Essential,
                Role::Chosen,
                format!("solved in {time}"),
            )];
        }
        Progress::Wrong => fact(Need::Important, Role::Warning, "full, but not right".into()),
        Progress::Open { empty_cells } => {
            let text = format!("{} to fill", counted(empty_cells, "cell"));
            fact(Need::Important, Role::Plain, text)
        }
    };

    let activity = if store.play.is_paused {
        "paused"
    } else {
        "playing"
    };
    let mut facts = vec![
        fact(Need::Essential, Role::Plain, format!("{activity} {time}")).keyed(Action::Pause),
        fact(Need::Essential, Role::Key, mode.into()).keyed(Action::NextMode),
    ];
    facts.push(progress);
    facts
}

/// Stands in for the grid while the timer is stopped.
pub fn draw_pause(painter: &mut Painter, area: Rect, store: &Store) {
    let outer = area.centered(
        Constraint::Length(PAUSE_WIDTH),
        Constraint::Length(PAUSE_HEIGHT),
    );
    let inside = painter.border(outer, "Paused", Focus::Focused);
    let mut inner = inside.inner(Margin::new(2, 1));

    let time = format!("The timer stands at {}.", store.play.time());
    painter.paragraph(&mut inner, Role::Plain, &time);
    let key = store.keymap().key(Action::Pause);
    painter.paragraph(
        &mut inner,
        Role::Faint,
        &format!("{key} shows the grid again."),
    );
}

fn candidates(digits: impl IntoIterator<Item = i64>) -> Vec<Candidate> {
    digits.into_iter().map(Candidate::new).collect()
}

impl View<'_> {
    pub fn picture(&self) -> Picture<'_> {
        let puzzle = &self.state.puzzle;
        let sheet = self.state.sheet(&self.document.snapshot().decisions);
        let mut picture = Picture::new(puzzle, self.cursor);
        for cell in puzzle.cells() {
            picture.cells[cell] = self.content(cell, sheet.cells[cell]);
        }
        picture.selection = self.selection.cells().to_vec();
        picture.cells[self.cursor].typed = self.digits.typed();

        self.light_clashes(&mut picture);
        self.advice.draw_on(&mut picture);
        picture
    }

    pub fn side(&self) -> Side {
        match self.advice.side() {
            Some(side) => side,
            None => Side::new(self.paragraphs(), self.advice.side_need()),
        }
    }

    /// `allowed` is what the setter has left the cell.
    fn content(&self, cell: Cell, allowed: Mask) -> CellPicture {
        let note = &self.state.notes[cell];
        let mut picture = CellPicture {
            colours: note.colours.iter().map(|&colour| colour as u8).collect(),
            ..CellPicture::default()
        };

        match self.board.digits[cell] {
            Some(digit) if self.document.is_chosen(cell.var()) => {
                picture.write(digit, Origin::Given)
            }
            Some(digit) if self.advice.is_mistake(cell) => picture.write(digit, Origin::Wrong),
            Some(digit) => picture.write(digit, Origin::Entered),
            None => {
                picture.candidates = self.centre_marks(cell, allowed);
                picture.corner_marks = candidates(note.corner.iter().copied());
                picture.light = self.advice.is_mistake(cell).then_some(Light::Clash);
            }
        }
        picture
    }

    /// The automatic marks, the player's, or else the setter's.
    fn centre_marks(&self, cell: Cell, allowed: Mask) -> Vec<Candidate> {
        let (model, puzzle) = (self.document.model(), &self.state.puzzle);
        let note = &self.state.notes[cell];
        if self.document.auto_marks().is_some()
            && let Some(Remaining::Values(domains)) = &self.document.facts().marks
        {
            let values = domains.values(model, cell.var());
            candidates(values.map(|value| model.value(value)))
        } else if note.marks.is_empty() && allowed != puzzle.all_digits() {
            let digit_set = puzzle.digit_set();
            candidates(digit_set.of(allowed & !digit_set.mask_of(&note.struck)))
        } else {
            candidates(note.marks.iter().copied())
        }
    }

    fn light_clashes(&self, picture: &mut Picture) {
        let clashes = shown_clashes(self.board, self.store);
        if clashes.is_empty() {
            return;
        }

        for &cell in clashes.iter().flat_map(|clash| &clash.cells) {
            let shown = &mut picture.cells[cell];
            shown.light = Some(Light::Clash);
            if let Some(digit) = shown
                .digit
                .as_mut()
                .filter(|own| own.origin == Origin::Entered)
            {
                digit.origin = Origin::Clashing;
            }
        }
        for &place in &self.board.broken_variants {
            picture.rule_lights.insert(place, RuleLight::Clash);
        }
    }

    fn paragraphs(&self) -> Vec<Phrase> {
        let mut text = Vec::from_iter(self.doubt());
        text.extend(ending(self.board, self.store));
        text.extend(self.clashes());
        text.extend(self.mode());

        let struck = &self.state.notes[self.cursor].struck;
        if !struck.is_empty() {
            let ruled_out = format!("Ruled out here: {}", join(struck, " "));
            text.push(Phrase::new(Role::Plain, ruled_out));
        }
        text
    }

    /// Why playing on may be in vain.
    fn doubt(&self) -> Option<Phrase> {
        let facts = self.document.facts();
        let is_unsolvable = |tally: &Tally| tally.exact && tally.solutions == BigUint::ZERO;
        let text =
            if self.document.snapshot().clash.is_some() || facts.count.iter().any(is_unsolvable) {
                "This puzzle has no solution."
            } else if let Some(Remaining::Wipeout) = facts.marks {
                "The marks have run out: something is wrong."
            } else {
                return None;
            };
        Some(Phrase::new(Role::Warning, text))
    }

    /// Those of the cursor's cell come first.
    fn clashes(&self) -> Vec<Phrase> {
        let mut clashes = Vec::from_iter(shown_clashes(self.board, self.store));
        clashes.sort_by_key(|clash| !clash.cells.contains(&self.cursor));

        let mut text = Vec::new();
        for clash in clashes.iter().take(MOST_CLASHES_NAMED) {
            let sentence = wording::clash(self.document.model(), clash);
            text.push(Phrase::new(Role::Warning, sentence));
        }
        if clashes.len() > MOST_CLASHES_NAMED {
            let more = format!("And {} more.", clashes.len() - MOST_CLASHES_NAMED);
            text.push(Phrase::new(Role::Warning, more));
        }
        text
    }

    fn mode(&self) -> Option<Phrase> {
        let text = match self.layer {
            _ if self.selection.is_drawing() => {
                let key = self.store.keymap().key(Action::Draw);
                format!("The arrows select, until {key}.")
            }
            Layer::Struck => "Digits strike marks out.".into(),
            Layer::Colour => "1 to 9 colour the cell, and 0 clears it.".into(),
            Layer::Digit | Layer::Centre | Layer::Corner => return None,
        };
        Some(Phrase::new(Role::Faint, text))
    }
}
