//! A puzzle in a document: its clues are decisions, and the player's notes lie on top of them.

use std::collections::BTreeMap;

use super::named::Note;
use super::notes::{COLOURS, Layer, Sitting};
use crate::configurator::{Advisor, Choice, Decision, Reasoner, Rulebook};
use crate::puzzle::{
    Caption, Cell, Clash, Clue, FilledCells, Mask, PerCell, Puzzle, Setter, Sheet, Symmetry,
    Variant,
};

#[derive(Clone)]
pub struct PuzzleState {
    pub puzzle: Puzzle,
    pub caption: Caption,
    /// By cell.
    pub notes: PerCell<Note>,
    pub sitting: Sitting,
    pub symmetry: Symmetry,
    /// The only cells that may get clues. With none, all may.
    pub pattern: Vec<Cell>,
}

impl PuzzleState {
    pub fn new(puzzle: Puzzle) -> Self {
        PuzzleState {
            notes: vec![Note::default(); puzzle.cells().len()].into(),
            puzzle,
            caption: Caption::default(),
            sitting: Sitting::default(),
            symmetry: Symmetry::None,
            pattern: Vec::new(),
        }
    }

    /// The same grid under the variant rules that saved work spells out.
    pub(super) fn with_named_variants(&self, texts: &[String]) -> Result<Puzzle, String> {
        let mut variants = Vec::new();
        for text in texts {
            variants.push(Variant::parse(&self.puzzle, text)?);
        }
        Ok(Puzzle {
            variants,
            ..self.puzzle
        })
    }

    /// The notes of saved work, less those in cells that the grid lacks.
    pub(super) fn notes_by_cell(&self, named: &BTreeMap<String, Note>) -> BTreeMap<Cell, Note> {
        named
            .iter()
            .filter_map(|(name, note)| Some((self.puzzle.cell(name)?, note.clone())))
            .collect()
    }

    /// Returns the notes that were there. Digits that the grid lacks are left out.
    pub(super) fn replace_notes(&mut self, notes: &BTreeMap<Cell, Note>) -> BTreeMap<Cell, Note> {
        let digit_set = self.puzzle.digit_set();

        let mut replaced = BTreeMap::new();
        for (&cell, note) in notes {
            let mut note = note.clone();
            for (layer, _) in Layer::ALL {
                note.retain(layer, |number| match layer {
                    Layer::Colour => (1..=COLOURS).contains(&number),
                    _ => digit_set.place(number).is_some(),
                });
            }
            replaced.insert(cell, std::mem::replace(&mut self.notes[cell], note));
        }
        replaced
    }

    pub fn clues(decisions: &[Decision]) -> Vec<Clue> {
        let mut clues = Vec::new();
        for decision in decisions {
            if let Choice::Set(var, digit) = decision.choice {
                let cell = Cell::of(var);
                clues.push(Clue { cell, digit });
            }
        }
        clues
    }

    /// The puzzle with its caption, its clues and the candidate marks of its author.
    pub fn sheet(&self, decisions: &[Decision]) -> Sheet {
        let digits = self.puzzle.digit_set();
        let mut sheet = Sheet {
            title: self.caption.title.clone(),
            author: self.caption.author.clone(),
            rules_text: self.caption.rules_text.clone(),
            ..Sheet::blank(self.puzzle.clone())
        };
        for decision in decisions {
            let Some((var, named)) = decision.named() else {
                continue;
            };
            sheet.cells[Cell::of(var)] &= match decision.choice {
                Choice::Exclude(..) => !digits.mask_of(named),
                _ => digits.mask_of(named),
            };
        }
        sheet
    }

    /// Each cell's candidates as the player has them, and whether its digit is written in.
    pub fn position(&self, decisions: &[Decision]) -> (PerCell<Mask>, PerCell<bool>) {
        let digits = self.puzzle.digit_set();
        let mut cells = self.sheet(decisions).cells;
        let mut written: PerCell<_> = vec![false; self.notes.len()].into();
        for clue in PuzzleState::clues(decisions) {
            written[clue.cell] = true;
        }

        for cell in self.puzzle.cells() {
            if written[cell] {
                continue;
            }
            let note = &self.notes[cell];
            cells[cell] &= match note.entry {
                Some(digit) => digits.bit(digit),
                None => !digits.mask_of(&note.struck),
            };
            written[cell] = note.entry.is_some();
        }
        (cells, written)
    }

    /// The clues and the player's digits.
    pub fn visible_digits(&self, decisions: &[Decision]) -> PerCell<Option<i64>> {
        let mut digits: PerCell<_> = self.notes.iter().map(|note| note.entry).collect();
        for clue in PuzzleState::clues(decisions) {
            digits[clue.cell] = Some(clue.digit);
        }
        digits
    }

    /// What the visible digits break, of the rules in force and of the decisions.
    pub fn clashes(&self, book: &Rulebook, decisions: &[Decision]) -> Vec<Clash> {
        let grid = FilledCells {
            model: book.model(),
            digit_set: self.puzzle.digit_set(),
            digits: &self.visible_digits(decisions),
        };
        let decided = decisions.iter().map(|decision| &decision.rule);
        let mut clashes = grid.clashes(book.rules.iter().chain(decided).map(|rule| &**rule));
        for clash in clashes.iter_mut().filter(|own| own.rule.is_empty()) {
            clash.rule = "the setter's candidates".into();
        }
        clashes
    }

    /// A setter in which every decision but the clues holds for good.
    pub fn setter(&self, advisor: &Advisor, decisions: &[Decision]) -> Setter {
        let mut instance = advisor.fresh_for_puzzle();
        let mut rules: Vec<_> = advisor.book.exprs().cloned().collect();
        for decision in decisions {
            if !matches!(decision.choice, Choice::Set(..)) {
                instance.add(&decision.rule.expr);
                rules.push(decision.rule.expr.clone());
            }
        }
        Setter::new(instance, rules, &self.puzzle)
    }

    /// [`PuzzleState::setter`] under a reasoner's own decisions.
    pub(super) fn setter_in(&self, reasoner: &mut Reasoner) -> Setter {
        let decisions = reasoner.decisions().to_vec();
        self.setter(reasoner.advisor(), &decisions)
    }
}
