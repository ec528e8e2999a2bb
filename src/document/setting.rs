//! The setter's commands: variant rules, symmetry, and clues.

use super::edit::Edit;
use super::studio::Studio;
use super::{Command, Document, Refusal, Reply};
use crate::base::CancelToken;
use crate::base::random::{SliceRandom, seeded};
use crate::base::text::{counted, join};
use crate::configurator::{Choice, Decision};
use crate::puzzle::{Setter, Symmetry, Variant};

impl Document {
    pub(super) fn setter(&mut self, studio: &Studio) -> Setter {
        let decisions = self.configurator.decisions().to_vec();
        studio.setter(self.configurator.advisor(), &decisions)
    }

    pub(super) fn puzzle_command(
        &mut self,
        command: &Command,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let mut studio = self
            .studio
            .clone()
            .ok_or("this command is for puzzles, such as sudoku:9 or magic:4")?;
        let mut variants = studio.variant_texts();
        let label = match command {
            Command::Hint(apply) => return self.hint(&studio, *apply, cancel),
            Command::Enter(..) | Command::Mark(..) | Command::Strike(..) => {
                return self.write_note(&studio, command, cancel);
            }
            Command::Mistakes => return self.mistakes(&studio, cancel).map(Reply::Mistakes),
            Command::Grade => return self.grade(&studio, cancel),
            Command::Suggest(_) | Command::Finish | Command::Minimise => {
                return self.set_clues(&studio, command, cancel);
            }
            Command::AddVariant(text) => {
                let variant = Variant::parse(&studio.puzzle, text)?;
                if studio.puzzle.variants.contains(&variant) {
                    return Err(
                        format!("the puzzle has {} already", variant.text(&studio.puzzle)).into(),
                    );
                }
                variants.push(variant.text(&studio.puzzle));
                format!("add {}", variants[variants.len() - 1])
            }
            Command::RemoveVariant(number) if (1..=variants.len()).contains(number) => {
                format!("remove {}", variants.remove(number - 1))
            }
            Command::RemoveVariant(number) => {
                return Err(format!("there is no variant rule {number}").into());
            }
            Command::Symmetry(word) => {
                studio.symmetry = Symmetry::parse(word)?;
                self.studio = Some(studio);
                self.touch(true);
                return Ok(Reply::Text(format!("Symmetry: {word}.")));
            }
            Command::Pattern(names) => {
                studio.pattern = names
                    .iter()
                    .map(|name| studio.cell(name))
                    .collect::<Result<_, _>>()?;
                self.studio = Some(studio);
                self.touch(true);
                return Ok(Reply::Text(format!(
                    "Clues may go in {}.",
                    if names.is_empty() {
                        "any cell".into()
                    } else {
                        counted(names.len(), "cell")
                    }
                )));
            }
            _ => {
                return Ok(Reply::Text(join(
                    (1..)
                        .zip(variants)
                        .map(|(number, text)| format!("{number}  {text}")),
                    "\n",
                )));
            }
        };
        self.commit(
            Edit {
                variants: Some(variants),
                ..Edit::called(label)
            },
            cancel,
        )
    }

    fn set_clues(
        &mut self,
        studio: &Studio,
        command: &Command,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let mut setter = self.setter(studio);
        let clues = Studio::clues(self.configurator.decisions());
        let mut orbits = studio.symmetry.orbits(&studio.puzzle, &studio.pattern);
        let mut random = seeded(self.next_id, 0);
        let (label, added) = match command {
            Command::Minimise => {
                orbits.shuffle(&mut random);
                let needed = setter.minimise(&clues, &orbits, cancel)?;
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
                    cancel,
                );
            }
            Command::Finish => {
                let added = setter.finish(&clues, &orbits, &mut random, cancel)?;
                ("finish", added.ok_or("no unique puzzle was found with these clues, this symmetry and this pattern")?)
            }
            _ => (
                "suggestion",
                setter.suggest(&clues, &orbits, &mut random, cancel)?,
            ),
        };
        if added.is_empty() {
            return Err(
                "no clue that the symmetry and the pattern allow would narrow the puzzle further"
                    .into(),
            );
        }
        if *command == Command::Suggest(false) {
            return Ok(Reply::Suggestion(added));
        }
        let added: Vec<_> = added
            .into_iter()
            .map(|(cell, digit)| Decision::set(0, cell, digit))
            .collect();
        self.commit(
            self.adding(
                format!("{label}, adding {}", counted(added.len(), "clue")),
                &added,
                &[],
            ),
            cancel,
        )
    }
}
