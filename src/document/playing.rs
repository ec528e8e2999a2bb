//! The player's commands: notes, mistakes, hints and grades.

use super::edit::Edit;
use super::studio::{Note, Studio};
use super::{Command, Document, Refusal, Reply};
use crate::base::CancelToken;
use crate::base::text::in_words;
use crate::engine::Outcome;
use crate::puzzle::hint::{Grade, Tutor};
use crate::puzzle::{Cell, Mask, Solutions, bit, digits};

fn toggle(digits: &mut Vec<i64>, digit: i64) {
    match digits.binary_search(&digit) {
        Ok(at) => drop(digits.remove(at)),
        Err(at) => digits.insert(at, digit),
    }
}

impl Document {
    pub(super) fn write_note(
        &mut self,
        studio: &Studio,
        command: &Command,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let (name, digit) = match command {
            Command::Mark(name, digit) | Command::Strike(name, digit) => (name, Some(*digit)),
            Command::Enter(name, digit) => (name, *digit),
            _ => return Err("this is not a note".into()),
        };
        let cell = studio.cell(name)?;
        digit
            .map(|digit| self.model().find_value(cell, &digit.to_string()))
            .transpose()?;
        if self
            .configurator
            .decisions()
            .iter()
            .any(|own| own.sets(cell))
        {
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
                note = if note.entry.is_some() {
                    Note {
                        entry: None,
                        ..note
                    }
                } else {
                    Note::default()
                };
                format!("rub out {name}")
            }
        };
        self.commit(
            Edit {
                notes: [(studio.puzzle.name(cell), note)].into(),
                ..Edit::called(label)
            },
            cancel,
        )
    }

    /// The cells where no solution agrees with what the player has written, together with the cells before.
    pub(super) fn mistakes(
        &mut self,
        studio: &Studio,
        cancel: &CancelToken,
    ) -> Result<Vec<Cell>, Refusal> {
        let mut setter = self.setter(studio);
        let (played, _) = studio.position(self.configurator.decisions());
        let mut trusted = studio.sheet(self.configurator.decisions()).cells;
        let mut is_possible = |cells: &[Mask]| {
            setter.assume_candidates(cells);
            setter
                .instance
                .solver
                .solve(&[], cancel)
                .map(|outcome| outcome == Outcome::Found)
        };
        if is_possible(&played)? {
            return Ok(Vec::new());
        }
        if !is_possible(&trusted)? {
            return Err("the puzzle has no solution".into());
        }
        let mut wrong = Vec::new();
        for cell in studio
            .puzzle
            .cells()
            .filter(|&cell| played[cell] != trusted[cell])
            .collect::<Vec<_>>()
        {
            let given = std::mem::replace(&mut trusted[cell], played[cell]);
            if !is_possible(&trusted)? {
                trusted[cell] = given;
                wrong.push(cell);
            }
        }
        Ok(wrong)
    }

    pub(super) fn hint(
        &mut self,
        studio: &Studio,
        apply: bool,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        if let wrong @ [_, ..] = &self.mistakes(studio, cancel)?[..] {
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
        let hint = self.tutor(studio)?.hint(&cells, &written, cancel)?;
        let hint = hint.ok_or("no step is forced: every candidate left belongs to a solution")?;
        let mut edit = Edit::called(format!("hint: {}", hint.technique.name()));
        for &(cell, mask) in &hint.remove {
            let Note {
                mut marks, struck, ..
            } = studio.notes[cell].clone();
            marks.retain(|&digit| mask & bit(digit) == 0);
            let struck =
                digits(struck.iter().fold(mask, |mask, &digit| mask | bit(digit))).collect();
            edit.notes.insert(
                studio.puzzle.name(cell),
                Note {
                    entry: None,
                    marks,
                    struck,
                },
            );
        }
        edit.notes.extend(hint.place.map(|(cell, digit)| {
            (
                studio.puzzle.name(cell),
                Note {
                    entry: Some(digit),
                    ..studio.notes[cell].clone()
                },
            )
        }));
        if apply {
            self.commit(edit, cancel)?;
        }
        Ok(Reply::Hint(hint))
    }

    fn tutor(&mut self, studio: &Studio) -> Result<Tutor, Refusal> {
        if !self.off.is_empty() {
            return Err("hints and grades need all the puzzle's rules switched on".into());
        }
        Ok(Tutor::new(&studio.puzzle, self.setter(studio)))
    }

    pub(super) fn grade(
        &mut self,
        studio: &Studio,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let Solutions::One(_) = self
            .setter(studio)
            .solve(&Studio::clues(self.configurator.decisions()), cancel)?
        else {
            return Err("only a puzzle with exactly one solution has a grade".into());
        };
        let (grade, hardest) = self.tutor(studio)?.grade(
            &studio.sheet(self.configurator.decisions()).cells,
            Grade::Extreme,
            cancel,
        )?;
        Ok(Reply::Text(format!("{} {}", grade.word(), hardest.name())))
    }
}
