//! A puzzle in a document: its clues are decisions, and the player's notes lie on top of them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::edit::is_default;
use crate::configurator::{Advisor, Choice, Decision};
use crate::puzzle::{Cell, Clue, Mask, Puzzle, Setter, Sheet, Symmetry, Variant, bit};

/// What the player has written in one cell.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Note {
    #[serde(skip_serializing_if = "is_default")]
    pub entry: Option<i64>,
    #[serde(skip_serializing_if = "is_default")]
    pub marks: Vec<i64>,
    /// The digits that the player has ruled out.
    #[serde(skip_serializing_if = "is_default")]
    pub struck: Vec<i64>,
}

#[derive(Clone)]
pub struct Studio {
    pub puzzle: Puzzle,
    /// By cell.
    pub notes: Vec<Note>,
    pub symmetry: Symmetry,
    pub pattern: Vec<Cell>,
}

impl Studio {
    pub fn new(puzzle: Puzzle) -> Self {
        Studio {
            notes: vec![Note::default(); puzzle.cells().len()],
            puzzle,
            symmetry: Symmetry::None,
            pattern: Vec::new(),
        }
    }

    pub(super) fn variant_texts(&self) -> Vec<String> {
        self.puzzle
            .variants
            .iter()
            .map(|variant| variant.text(&self.puzzle))
            .collect()
    }

    pub(super) fn with_variants(&self, texts: &[String]) -> Result<Puzzle, String> {
        Ok(Puzzle {
            variants: texts
                .iter()
                .map(|text| Variant::parse(&self.puzzle, text))
                .collect::<Result<_, _>>()?,
            ..self.puzzle
        })
    }

    pub(super) fn cell(&self, name: &str) -> Result<Cell, String> {
        self.puzzle
            .cell(name)
            .ok_or_else(|| format!("\"{name}\" is not a cell of this grid"))
    }

    /// Returns the notes that were there. Digits that the grid lacks are left out.
    pub(super) fn replace_notes(
        &mut self,
        notes: &BTreeMap<String, Note>,
    ) -> BTreeMap<String, Note> {
        let fits = |digit: &i64| (1..=self.puzzle.highest() as i64).contains(digit);
        let fitting = |digits: &[i64]| digits.iter().copied().filter(fits).collect();
        let replace = |(name, note): (&String, &Note)| {
            let note = Note {
                entry: note.entry.filter(fits),
                marks: fitting(&note.marks),
                struck: fitting(&note.struck),
            };
            Some((
                name.clone(),
                std::mem::replace(&mut self.notes[self.puzzle.cell(name)?], note),
            ))
        };
        notes.iter().filter_map(replace).collect()
    }

    pub fn clues(decisions: &[Decision]) -> Vec<Clue> {
        decisions
            .iter()
            .filter_map(|own| {
                if let Choice::Set(cell, digit) = own.choice {
                    Some((cell, digit))
                } else {
                    None
                }
            })
            .collect()
    }

    /// The puzzle with its clues and the candidate marks of its author.
    pub fn sheet(&self, decisions: &[Decision]) -> Sheet {
        let mut sheet = Sheet::blank(self.puzzle.clone());
        for decision in decisions {
            let Some((cell, named)) = decision.named() else {
                continue;
            };
            let mask = named.iter().fold(0, |mask, &digit| mask | bit(digit));
            sheet.cells[cell] &= if matches!(decision.choice, Choice::Exclude(..)) {
                !mask
            } else {
                mask
            };
        }
        sheet
    }

    /// Each cell's candidates as the player has them, and whether its digit is written in.
    pub fn position(&self, decisions: &[Decision]) -> (Vec<Mask>, Vec<bool>) {
        let mut cells = self.sheet(decisions).cells;
        let mut written = vec![false; self.notes.len()];
        for clue in Studio::clues(decisions) {
            written[clue.0] = true;
        }
        for (cell, note) in self
            .notes
            .iter()
            .enumerate()
            .filter(|(cell, _)| !written[*cell])
            .collect::<Vec<_>>()
        {
            cells[cell] &= note.entry.map_or_else(
                || {
                    note.struck
                        .iter()
                        .fold(Mask::MAX, |mask, &digit| mask & !bit(digit))
                },
                bit,
            );
            written[cell] = note.entry.is_some();
        }
        (cells, written)
    }

    /// A setter in which every decision but the clues holds for good.
    pub fn setter(&self, advisor: &Advisor, decisions: &[Decision]) -> Setter {
        let mut instance = advisor.fresh_for_puzzle();
        for own in decisions
            .iter()
            .filter(|own| !matches!(own.choice, Choice::Set(..)))
        {
            instance.add(&own.rule.expr);
        }
        Setter::new(instance, &self.puzzle)
    }
}
