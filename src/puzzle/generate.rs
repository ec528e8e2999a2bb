//! Seeded puzzles that are unique, and minimal for their symmetry.

use super::hint::{Grade, Tutor};
use super::{Cell, Clue, Puzzle, Setter, Sheet, Solutions, Symmetry, bit};
use crate::base::random::{Random, SliceRandom, seeded};
use crate::base::{CancelToken, Stopped};

/// Puzzles tried for one of a wanted grade.
const ATTEMPTS: usize = 400_000;
/// The same on grids so small that they soon run out of puzzles.
const SMALL_ATTEMPTS: usize = 5_000;
/// The work after which a grade that chance should bring is given up: some ten seconds.
const PATIENCE: u64 = 1_000_000_000;
/// A climb toward harder puzzles starts again after this many steps.
const CLIMB: usize = 20_000;

pub struct Generator {
    puzzle: Puzzle,
    setter: Setter,
    orbits: Vec<Vec<Cell>>,
    grade: Option<Grade>,
    seed: u64,
}

impl Generator {
    pub fn new(
        puzzle: Puzzle,
        symmetry: Symmetry,
        grade: Option<Grade>,
        seed: u64,
    ) -> Result<Self, String> {
        Ok(Generator {
            setter: Setter::of(&puzzle)?,
            orbits: symmetry.orbits(&puzzle, &[]),
            puzzle,
            grade,
            seed,
        })
    }

    /// A puzzle that keeps what it can of `kept`. `None` if the rules have no solution.
    fn draw(
        &self,
        setter: &mut Setter,
        kept: &[Clue],
        random: &mut Random,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<Clue>>, Stopped> {
        let mut orbits = self.orbits.clone();
        let Some(solution) = setter.random_solution(kept, random, cancel)? else {
            return Ok(None);
        };
        orbits.shuffle(random);
        let mut clues: Vec<_> = if kept.is_empty() {
            self.puzzle
                .cells()
                .map(|cell| (cell, solution[cell.var()]))
                .collect()
        } else {
            kept.to_vec()
        };
        while let Some(Solutions::Several(a, b)) = (!kept.is_empty())
            .then(|| setter.solve(&clues, cancel))
            .transpose()?
        {
            let telling = orbits
                .iter()
                .find(|orbit| orbit.iter().any(|&cell| a[cell.var()] != b[cell.var()]));
            clues.extend(
                telling
                    .into_iter()
                    .flatten()
                    .map(|&cell| (cell, solution[cell.var()])),
            );
        }
        setter
            .minimise(&clues, &orbits, &cancel.unwatched())
            .map(Some)
    }

    /// The puzzle of this number, whatever thread makes it. `None` if none of the grade was found.
    pub fn make(&self, number: u64, cancel: &CancelToken) -> Result<Option<Sheet>, Stopped> {
        let mut random = seeded(self.seed, number);
        let mut tutor = self
            .grade
            .map(|_| Tutor::new(&self.puzzle, self.setter.clone()));
        let (mut best, mut height) = (Vec::new(), 0);
        let mut work = 0;
        for attempt in 0..if self.puzzle.cells().len() <= 36 {
            SMALL_ATTEMPTS
        } else {
            ATTEMPTS
        } {
            if attempt % CLIMB == 0 {
                best = Vec::new();
                height = 0;
            }
            best.shuffle(&mut random);
            let dropped = |cell: Cell| {
                self.orbits.iter().any(|orbit| {
                    orbit.contains(&cell)
                        && best
                            .iter()
                            .take(1 + attempt % 2)
                            .any(|clue: &Clue| orbit.contains(&clue.0))
                })
            };
            let kept: Vec<_> = best
                .iter()
                .copied()
                .filter(|&(cell, _)| !dropped(cell))
                .collect();
            let mut setter = self.setter.clone();
            let Some(clues) = self.draw(&mut setter, &kept, &mut random, cancel)? else {
                return Ok(None);
            };
            work += setter.instance.solver.work();
            let mut sheet = Sheet::blank(self.puzzle.clone());
            for &(cell, digit) in clues.iter() {
                sheet.cells[cell] = bit(digit);
            }
            let Some((wanted, tutor)) = self.grade.zip(tutor.as_mut()) else {
                return Ok(Some(sheet));
            };
            // Extreme puzzles are too rare to meet by chance, so they are climbed toward.
            if wanted == Grade::Extreme {
                let resistance = tutor.resistance(&sheet.cells, cancel)?;
                if resistance + 3 >= height {
                    best = clues;
                    height = resistance.max(height.saturating_sub(1));
                }
                if resistance < Tutor::UNYIELDING {
                    continue;
                }
            }
            if tutor.grade(&sheet.cells, wanted, cancel)?.0 == wanted {
                return Ok(Some(sheet));
            }
            if wanted != Grade::Extreme && work > PATIENCE {
                break;
            }
        }
        Ok(None)
    }
}
