//! Writing on a puzzle: the player's digits, marks and colours, and the caption.

use std::collections::BTreeSet;

use crate::base::CancelToken;
use crate::document::edit::Edit;
use crate::document::named::Note;
use crate::document::notes::{COLOURS, Layer, NoteChange, Stage};
use crate::document::puzzle_state::PuzzleState;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Label, Reply};
use crate::document::state::Document;
use crate::puzzle::hint::Hint;
use crate::puzzle::{Caption, CaptionPart, Cell, Clue, PerCell};

/// The player's notes, on their way to becoming one edit.
struct Pad<'a> {
    state: &'a PuzzleState,
    notes: PerCell<Note>,
}

impl<'a> Pad<'a> {
    fn of(state: &'a PuzzleState) -> Pad<'a> {
        let notes = state.notes.clone();
        Pad { state, notes }
    }

    /// Writes a digit, and takes it from the marks of the cell's peers.
    fn place(&mut self, clues: impl IntoIterator<Item = Clue>) {
        let peers = self.state.puzzle.peers();
        for Clue { cell, digit } in clues {
            self.notes[cell].entry = Some(digit);
            for &peer in &peers[cell] {
                self.unmark(peer, digit);
            }
        }
    }

    fn unmark(&mut self, cell: Cell, digit: i64) {
        for layer in [Layer::Centre, Layer::Corner] {
            self.notes[cell].retain(layer, |own| own != digit);
        }
    }

    fn into_edit(self, label: Label) -> Edit {
        let mut edit = Edit::new(label);
        for (cell, note) in self.notes.into_iter_enumerated() {
            if note != self.state.notes[cell] {
                edit.notes.insert(cell, note);
            }
        }
        edit
    }
}

/// The edit that writes a hint into the player's notes.
pub(super) fn following(hint: &Hint, state: &PuzzleState) -> Edit {
    let digits = state.puzzle.digit_set();
    let mut pad = Pad::of(state);
    for elimination in &hint.remove {
        let cell = elimination.cell;
        pad.notes[cell].entry = None;
        for digit in digits.of(elimination.digits) {
            pad.unmark(cell, digit);
            pad.notes[cell].write(Layer::Struck, digit);
        }
    }
    pad.place(hint.place);
    pad.into_edit(Label::Hint(hint.technique))
}

impl Document {
    /// One step, whatever the number of cells.
    pub(super) fn write_notes(
        &mut self,
        state: &PuzzleState,
        cells: &[Cell],
        change: NoteChange,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        self.check_number(state, cells, change)?;
        let cells = self.writable(state, cells, change)?;
        let change = decided(change, &cells, state);

        let mut pad = Pad::of(state);
        match change {
            NoteChange::Write(Layer::Digit, digit) => {
                pad.place(cells.iter().map(|&cell| Clue { cell, digit }));
            }
            NoteChange::Fill => self.fill(&mut pad, &cells),
            _ => {
                for &cell in &cells {
                    change_note(&mut pad.notes[cell], change);
                }
            }
        }
        let reply = self.commit(pad.into_edit(Label::Note { cells, change }), cancel)?;

        // A script has no screen, so whoever writes notes in one is playing.
        if let Some(state) = &mut self.puzzle_state
            && state.sitting.stage == Stage::Setting
        {
            state.sitting.stage = Stage::Playing;
        }
        Ok(reply)
    }

    fn check_number(
        &self,
        state: &PuzzleState,
        cells: &[Cell],
        change: NoteChange,
    ) -> Result<(), Refusal> {
        let (NoteChange::Write(layer, number) | NoteChange::Toggle(layer, number)) = change else {
            return Ok(());
        };
        if layer == Layer::Colour {
            if !(1..=COLOURS).contains(&number) {
                return Err(format!("the colours are numbered from 1 to {COLOURS}").into());
            }
        } else if state.puzzle.digit_set().place(number).is_none() {
            return Err(Cause::UnknownValue {
                model: self.model().clone(),
                var: cells.first().unwrap_or(&Cell::TOP_LEFT).var(),
                word: number.to_string(),
            }
            .into());
        }
        Ok(())
    }

    /// Those of the cells that the change is for. A clue takes only a colour, and marks pass over
    /// the player's digits unless all the cells have one.
    fn writable(
        &self,
        state: &PuzzleState,
        cells: &[Cell],
        change: NoteChange,
    ) -> Result<Vec<Cell>, Cause> {
        let mut cells = Vec::from_iter(BTreeSet::from_iter(cells.iter().copied()));
        let layer = match change {
            NoteChange::Write(layer, _)
            | NoteChange::Remove(layer, _)
            | NoteChange::Toggle(layer, _)
            | NoteChange::Clear(layer) => layer,
            NoteChange::Fill => Layer::Centre,
            NoteChange::RubOut | NoteChange::ClearMarks => Layer::Digit,
            NoteChange::Erase { .. } => {
                let is_coloured = |&cell: &Cell| !state.notes[cell].colours.is_empty();
                if cells.iter().any(is_coloured) {
                    return Ok(cells);
                }
                Layer::Digit
            }
            NoteChange::Restart => return Ok(cells),
        };
        if layer == Layer::Colour {
            return Ok(cells);
        }

        let cell = cells.first().copied().unwrap_or(Cell::TOP_LEFT);
        let decisions = self.reasoner.decisions();
        cells.retain(|own| !decisions.iter().any(|decision| decision.sets(own.var())));
        if cells.is_empty() {
            let model = self.model().clone();
            return Err(Cause::HoldsClue { model, cell });
        }

        let is_empty = |&cell: &Cell| state.notes[cell].entry.is_none();
        let writes_marks = layer != Layer::Digit && !matches!(change, NoteChange::Clear(_));
        if writes_marks && cells.iter().any(is_empty) {
            cells.retain(is_empty);
        }
        Ok(cells)
    }

    /// Centre marks that are there already are only narrowed, so that no reasoning is lost.
    fn fill(&self, pad: &mut Pad, cells: &[Cell]) {
        let state = pad.state;
        let digit_set = state.puzzle.digit_set();
        let (allowed, _) = state.position(self.reasoner.decisions());
        let digits = state.visible_digits(self.reasoner.decisions());
        let peers = state.puzzle.peers();

        for &cell in cells.iter().filter(|&&cell| digits[cell].is_none()) {
            let mut candidates = allowed[cell];
            for digit in peers[cell].iter().filter_map(|&peer| digits[peer]) {
                candidates &= !digit_set.bit(digit);
            }

            let marks = &mut pad.notes[cell].marks;
            if !marks.is_empty() {
                candidates &= digit_set.mask_of(marks);
            }
            *marks = digit_set.of(candidates).collect();
        }
    }

    /// Each part that is named gets its text.
    pub(super) fn write_caption(
        &mut self,
        mut caption: Caption,
        texts: &[(CaptionPart, String)],
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        for (part, text) in texts {
            caption.write(*part, text);
        }

        let parts = texts.iter().map(|&(part, _)| part).collect();
        let mut edit = Edit::new(Label::Caption(parts));
        edit.caption = Some(caption);
        self.commit(edit, cancel)
    }
}

/// What a change that depends on the cells' notes comes to.
fn decided(change: NoteChange, cells: &[Cell], state: &PuzzleState) -> NoteChange {
    let notes = || cells.iter().map(|&cell| &state.notes[cell]);
    match change {
        NoteChange::Toggle(layer, number) => {
            if notes().all(|note| note.layer(layer).contains(&number)) {
                NoteChange::Remove(layer, number)
            } else {
                NoteChange::Write(layer, number)
            }
        }
        NoteChange::Erase { first } => {
            let mut layers = std::iter::once(first).chain(Layer::ALL.map(|(layer, _)| layer));
            let in_view = layers.find(|&layer| notes().any(|note| shows(note, layer)));
            NoteChange::Clear(in_view.unwrap_or(first))
        }
        NoteChange::RubOut if notes().all(|note| note.entry.is_none()) => NoteChange::ClearMarks,
        NoteChange::RubOut => NoteChange::Clear(Layer::Digit),
        other => other,
    }
}

/// A digit hides its cell's marks, but not its colours.
fn shows(note: &Note, layer: Layer) -> bool {
    let is_hidden = note.entry.is_some() && !matches!(layer, Layer::Digit | Layer::Colour);
    !is_hidden && !note.layer(layer).is_empty()
}

/// For the changes that need no other cell.
fn change_note(note: &mut Note, change: NoteChange) {
    match change {
        NoteChange::Write(layer, number) => note.write(layer, number),
        NoteChange::Remove(layer, number) => note.retain(layer, |own| own != number),
        NoteChange::Clear(layer) => note.replace(layer, Vec::new()),
        NoteChange::ClearMarks => {
            for layer in [Layer::Centre, Layer::Corner, Layer::Struck] {
                note.replace(layer, Vec::new());
            }
        }
        NoteChange::Restart => *note = Note::default(),
        NoteChange::Toggle(..)
        | NoteChange::Erase { .. }
        | NoteChange::RubOut
        | NoteChange::Fill => {}
    }
}
