//! A puzzle in a document: its clues are decisions, and the player's notes lie on top of them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::edit::{Edit, is_default};
use super::{Command, Document, Refusal, Reply};
use crate::base::Effort;
use crate::base::random::{SliceRandom, seeded};
use crate::base::text::{counted, in_words, join};
use crate::configurator::{Advisor, Choice, Decision};
use crate::engine::Outcome;
use crate::puzzle::hint::{Grade, Tutor};
use crate::puzzle::{Cell, Clue, Mask, Puzzle, Setter, Sheet, Solutions, Symmetry, Variant, bit, digits};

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

fn toggle(digits: &mut Vec<i64>, digit: i64) {
    match digits.binary_search(&digit) {
        Ok(at) => drop(digits.remove(at)),
        Err(at) => digits.insert(at, digit),
    }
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
        self.puzzle.variants.iter().map(|variant| variant.text(&self.puzzle)).collect()
    }

    pub(super) fn with_variants(&self, texts: &[String]) -> Result<Puzzle, String> {
        Ok(Puzzle {
            variants: texts.iter().map(|text| Variant::parse(&self.puzzle, text)).collect::<Result<_, _>>()?,
            ..self.puzzle
        })
    }

    pub(super) fn cell(&self, name: &str) -> Result<Cell, String> {
        self.puzzle.cell(name).ok_or_else(|| format!("\"{name}\" is not a cell of this grid"))
    }

    /// Returns the notes that were there. Digits that the grid lacks are left out.
    pub(super) fn replace_notes(&mut self, notes: &BTreeMap<String, Note>) -> BTreeMap<String, Note> {
        let fits = |digit: &i64| (1..=self.puzzle.highest() as i64).contains(digit);
        let fitting = |digits: &[i64]| digits.iter().copied().filter(fits).collect();
        let replace = |(name, note): (&String, &Note)| {
            let note =
                Note { entry: note.entry.filter(fits), marks: fitting(&note.marks), struck: fitting(&note.struck) };
            Some((name.clone(), std::mem::replace(&mut self.notes[self.puzzle.cell(name)?], note)))
        };
        notes.iter().filter_map(replace).collect()
    }

    pub fn clues(decisions: &[Decision]) -> Vec<Clue> {
        decisions
            .iter()
            .filter_map(|own| if let Choice::Set(cell, digit) = own.choice { Some((cell, digit)) } else { None })
            .collect()
    }

    /// The puzzle with its clues and the candidate marks of its author.
    pub fn sheet(&self, decisions: &[Decision]) -> Sheet {
        let mut sheet = Sheet::blank(self.puzzle.clone());
        for decision in decisions {
            let Some((cell, named)) = decision.named() else { continue };
            let mask = named.iter().fold(0, |mask, &digit| mask | bit(digit));
            sheet.cells[cell] &= if matches!(decision.choice, Choice::Exclude(..)) { !mask } else { mask };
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
        for (cell, note) in self.notes.iter().enumerate().filter(|(cell, _)| !written[*cell]).collect::<Vec<_>>() {
            cells[cell] &=
                note.entry.map_or_else(|| note.struck.iter().fold(Mask::MAX, |mask, &digit| mask & !bit(digit)), bit);
            written[cell] = note.entry.is_some();
        }
        (cells, written)
    }

    /// A setter in which every decision but the clues holds for good.
    pub fn setter(&self, advisor: &Advisor, decisions: &[Decision]) -> Setter {
        let mut instance = advisor.fresh();
        for own in decisions.iter().filter(|own| !matches!(own.choice, Choice::Set(..))) {
            instance.add(&own.rule.expr);
        }
        Setter::new(instance, &self.puzzle)
    }
}

impl Document {
    pub(super) fn setter(&mut self, studio: &Studio) -> Setter {
        let decisions = self.configurator.decisions().to_vec();
        studio.setter(self.configurator.advisor(), &decisions)
    }

    pub(super) fn puzzle_command(&mut self, command: &Command, effort: &Effort) -> Result<Reply, Refusal> {
        let mut studio = self.studio.clone().ok_or("this command is for puzzles, such as sudoku:9 or magic:4")?;
        let mut variants = studio.variant_texts();
        let label = match command {
            Command::Hint(apply) => return self.hint(&studio, *apply, effort),
            Command::Enter(..) | Command::Mark(..) | Command::Strike(..) => {
                return self.write_note(&studio, command, effort);
            }
            Command::Mistakes => return self.mistakes(&studio, effort).map(Reply::Mistakes),
            Command::Grade => return self.grade(&studio, effort),
            Command::Suggest(_) | Command::Finish | Command::Minimise => {
                return self.set_clues(&studio, command, effort);
            }
            Command::AddVariant(text) => {
                let variant = Variant::parse(&studio.puzzle, text)?;
                if studio.puzzle.variants.contains(&variant) {
                    return Err(format!("the puzzle has {} already", variant.text(&studio.puzzle)).into());
                }
                variants.push(variant.text(&studio.puzzle));
                format!("add {}", variants[variants.len() - 1])
            }
            Command::RemoveVariant(number) if (1..=variants.len()).contains(number) => {
                format!("remove {}", variants.remove(number - 1))
            }
            Command::RemoveVariant(number) => return Err(format!("there is no variant rule {number}").into()),
            Command::Symmetry(word) => {
                studio.symmetry = Symmetry::parse(word)?;
                self.studio = Some(studio);
                self.touch(true);
                return Ok(Reply::Text(format!("Symmetry: {word}.")));
            }
            Command::Pattern(names) => {
                studio.pattern = names.iter().map(|name| studio.cell(name)).collect::<Result<_, _>>()?;
                self.studio = Some(studio);
                self.touch(true);
                return Ok(Reply::Text(format!(
                    "Clues may go in {}.",
                    if names.is_empty() { "any cell".into() } else { counted(names.len(), "cell") }
                )));
            }
            _ => {
                return Ok(Reply::Text(join(
                    (1..).zip(variants).map(|(number, text)| format!("{number}  {text}")),
                    "\n",
                )));
            }
        };
        self.commit(Edit { variants: Some(variants), ..Edit::called(label) }, effort)
    }

    fn write_note(&mut self, studio: &Studio, command: &Command, effort: &Effort) -> Result<Reply, Refusal> {
        let (name, digit) = match command {
            Command::Mark(name, digit) | Command::Strike(name, digit) => (name, Some(*digit)),
            Command::Enter(name, digit) => (name, *digit),
            _ => return Err("this is not a note".into()),
        };
        let cell = studio.cell(name)?;
        digit.map(|digit| self.model().find_value(cell, &digit.to_string())).transpose()?;
        if self.configurator.decisions().iter().any(|own| own.sets(cell)) {
            return Err(format!("{name} holds a clue").into());
        }
        let mut note = studio.notes[cell].clone();
        let label = match (command, digit) {
            (Command::Mark(..), Some(digit)) => {
                toggle(&mut note.marks, digit);
                format!("mark {digit} in {name}")
            }
            (Command::Strike(..), Some(digit)) => {
                toggle(&mut note.struck, digit);
                format!("strike {digit} in {name}")
            }
            (_, Some(digit)) => {
                note.entry = Some(digit);
                format!("enter {digit} in {name}")
            }
            _ => {
                note = if note.entry.is_some() { Note { entry: None, ..note } } else { Note::default() };
                format!("rub out {name}")
            }
        };
        self.commit(Edit { notes: [(studio.puzzle.name(cell), note)].into(), ..Edit::called(label) }, effort)
    }

    /// The cells where no solution agrees with what the player has written, together with the cells before.
    fn mistakes(&mut self, studio: &Studio, effort: &Effort) -> Result<Vec<Cell>, Refusal> {
        let mut setter = self.setter(studio);
        let (played, _) = studio.position(self.configurator.decisions());
        let mut trusted = studio.sheet(self.configurator.decisions()).cells;
        let mut is_possible = |cells: &[Mask]| {
            setter.assume_candidates(cells);
            setter.instance.solver.solve(&[], effort).map(|outcome| outcome == Outcome::Found)
        };
        if is_possible(&played)? {
            return Ok(Vec::new());
        }
        if !is_possible(&trusted)? {
            return Err("the puzzle has no solution".into());
        }
        let mut wrong = Vec::new();
        for cell in studio.puzzle.cells().filter(|&cell| played[cell] != trusted[cell]).collect::<Vec<_>>() {
            let given = std::mem::replace(&mut trusted[cell], played[cell]);
            if !is_possible(&trusted)? {
                trusted[cell] = given;
                wrong.push(cell);
            }
        }
        Ok(wrong)
    }

    fn hint(&mut self, studio: &Studio, apply: bool, effort: &Effort) -> Result<Reply, Refusal> {
        if let wrong @ [_, ..] = &self.mistakes(studio, effort)?[..] {
            return Err(format!(
                "there is a mistake in {}; mend it first",
                in_words(wrong.iter().map(|&cell| studio.puzzle.name(cell)))
            )
            .into());
        }
        let (cells, written) = studio.position(self.configurator.decisions());
        if !written.contains(&false) {
            return Err("the puzzle is solved".into());
        }
        let hint = self.tutor(studio)?.hint(&cells, &written, effort)?;
        let hint = hint.ok_or("no step is forced: every candidate left belongs to a solution")?;
        let mut edit = Edit::called(format!("hint: {}", hint.technique.name()));
        for &(cell, mask) in &hint.remove {
            let Note { mut marks, struck, .. } = studio.notes[cell].clone();
            marks.retain(|&digit| mask & bit(digit) == 0);
            let struck = digits(struck.iter().fold(mask, |mask, &digit| mask | bit(digit))).collect();
            edit.notes.insert(studio.puzzle.name(cell), Note { entry: None, marks, struck });
        }
        edit.notes.extend(hint.place.map(|(cell, digit)| {
            (studio.puzzle.name(cell), Note { entry: Some(digit), ..studio.notes[cell].clone() })
        }));
        if apply {
            self.commit(edit, effort)?;
        }
        Ok(Reply::Hint(hint))
    }

    fn tutor(&mut self, studio: &Studio) -> Result<Tutor, Refusal> {
        if !self.off.is_empty() {
            return Err("hints and grades need all the puzzle's rules switched on".into());
        }
        Ok(Tutor::new(&studio.puzzle, self.setter(studio)))
    }

    fn grade(&mut self, studio: &Studio, effort: &Effort) -> Result<Reply, Refusal> {
        let Solutions::One(_) = self.setter(studio).solve(&Studio::clues(self.configurator.decisions()), effort)?
        else {
            return Err("only a puzzle with exactly one solution has a grade".into());
        };
        let (grade, hardest) =
            self.tutor(studio)?.grade(&studio.sheet(self.configurator.decisions()).cells, Grade::Extreme, effort)?;
        Ok(Reply::Text(format!("{} {}", grade.word(), hardest.name())))
    }

    fn set_clues(&mut self, studio: &Studio, command: &Command, effort: &Effort) -> Result<Reply, Refusal> {
        let mut setter = self.setter(studio);
        let clues = Studio::clues(self.configurator.decisions());
        let mut orbits = studio.symmetry.orbits(&studio.puzzle, &studio.pattern);
        let mut random = seeded(self.next_id, 0);
        let (label, added) = match command {
            Command::Minimise => {
                orbits.shuffle(&mut random);
                let needed = setter.minimise(&clues, &orbits, effort)?;
                let spare =
                    self.configurator.decisions().iter().filter(
                        |own| matches!(own.choice, Choice::Set(cell, digit) if !needed.contains(&(cell, digit))),
                    );
                let retract: Vec<_> = spare.map(|own| own.id).collect();
                return self.commit(
                    Edit {
                        label: format!("minimise, dropping {}", counted(retract.len(), "clue")),
                        retract,
                        ..Edit::default()
                    },
                    effort,
                );
            }
            Command::Finish => {
                let added = setter.finish(&clues, &orbits, &mut random, effort)?;
                ("finish", added.ok_or("no unique puzzle was found with these clues, this symmetry and this pattern")?)
            }
            _ => ("suggestion", setter.suggest(&clues, &orbits, &mut random, effort)?),
        };
        if added.is_empty() {
            return Err("no clue that the symmetry and the pattern allow would narrow the puzzle further".into());
        }
        if *command == Command::Suggest(false) {
            return Ok(Reply::Suggestion(added));
        }
        let added: Vec<_> = added.into_iter().map(|(cell, digit)| Decision::set(0, cell, digit)).collect();
        self.commit(self.adding(format!("{label}, adding {}", counted(added.len(), "clue")), &added, &[]), effort)
    }
}
