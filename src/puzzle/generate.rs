//! Seeded puzzles that are unique, and minimal for their symmetry.
//!
//! Each starts as a random full grid, and loses every orbit of clues that the others imply. Puzzles
//! are drawn until one has the wanted grade. Extreme ones are too rare to meet by chance, and are
//! found by hill climbing.

use super::hint::{Grade, Tutor};
use super::{Cell, Clue, Puzzle, Setter, Sheet, Solutions, Symmetry};
use crate::base::random::{Random, SliceRandom, seeded};
use crate::base::{CancelToken, Stopped};
use crate::puzzle::mask::bit;

/// Puzzles tried for one of a wanted grade.
const ATTEMPTS: usize = 400_000;
/// The same on grids of up to `SMALL_GRID` cells, which soon run out of puzzles.
const SMALL_ATTEMPTS: usize = 5_000;
const SMALL_GRID: usize = 36;
/// The work after which a grade that chance should bring is given up: some ten seconds.
const MOST_WORK: u64 = 1_000_000_000;
/// The attempts after which a climb starts again from nothing.
const RESTART_INTERVAL: usize = 20_000;
/// How much resistance a step of a climb may lose, so that it can leave a local maximum.
const TOLERATED_LOSS: usize = 3;

pub struct Generator {
    puzzle: Puzzle,
    /// It never searches. Each attempt takes a copy, and so depends on no other.
    setter: Setter,
    orbits: Vec<Vec<Cell>>,
    grade: Option<Grade>,
    seed: u64,
}

/// A puzzle, and the solver's work on it.
struct Draw {
    clues: Vec<Clue>,
    work: u64,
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

    /// The puzzle of this number, whatever thread makes it. `None` if none of the grade was found.
    pub fn make(&self, number: u64, cancel: &CancelToken) -> Result<Option<Sheet>, Stopped> {
        let mut random = seeded(self.seed, number);
        match self.grade {
            None => {
                let draw = self.draw(&[], &mut random, cancel)?;
                Ok(draw.map(|draw| self.sheet(&draw.clues)))
            }
            Some(Grade::Extreme) => self.climb(&mut random, cancel),
            Some(grade) => self.draw_until(grade, &mut random, cancel),
        }
    }

    fn attempts(&self) -> usize {
        if self.puzzle.cells().len() <= SMALL_GRID {
            SMALL_ATTEMPTS
        } else {
            ATTEMPTS
        }
    }

    fn draw_until(
        &self,
        wanted: Grade,
        random: &mut Random,
        cancel: &CancelToken,
    ) -> Result<Option<Sheet>, Stopped> {
        let mut tutor = Tutor::new(&self.puzzle, self.setter.clone());
        let mut work = 0;

        for _ in 0..self.attempts() {
            let Some(draw) = self.draw(&[], random, cancel)? else {
                break;
            };
            let sheet = self.sheet(&draw.clues);
            if tutor.grade(&sheet.cells, wanted, cancel)?.grade == wanted {
                return Ok(Some(sheet));
            }

            work += draw.work;
            if work > MOST_WORK {
                break;
            }
        }
        Ok(None)
    }

    /// Each attempt redraws one or two orbits of the puzzle that has resisted assumptions best.
    fn climb(&self, random: &mut Random, cancel: &CancelToken) -> Result<Option<Sheet>, Stopped> {
        let mut tutor = Tutor::new(&self.puzzle, self.setter.clone());
        let mut best: Vec<Clue> = Vec::new();
        let mut height: usize = 0;

        for attempt in 0..self.attempts() {
            if attempt.is_multiple_of(RESTART_INTERVAL) {
                best.clear();
                height = 0;
            }

            best.shuffle(random);
            let kept = self.without_first_orbits(&best, 1 + attempt % 2);
            let Some(draw) = self.draw(&kept, random, cancel)? else {
                break;
            };

            let sheet = self.sheet(&draw.clues);
            let resistance = tutor.resistance(&sheet.cells, cancel)?;
            if resistance + TOLERATED_LOSS >= height {
                best = draw.clues;
                height = resistance.max(height.saturating_sub(1));
            }

            if resistance >= Tutor::FULL_RESISTANCE
                && tutor.grade(&sheet.cells, Grade::Extreme, cancel)?.grade == Grade::Extreme
            {
                return Ok(Some(sheet));
            }
        }
        Ok(None)
    }

    /// The clues, less the orbits of the first `count` of them.
    fn without_first_orbits(&self, clues: &[Clue], count: usize) -> Vec<Clue> {
        let mut kept = clues.to_vec();
        for dropped in clues.iter().take(count) {
            if let Some(orbit) = self.orbits.iter().find(|own| own.contains(&dropped.cell)) {
                kept.retain(|clue| !orbit.contains(&clue.cell));
            }
        }
        kept
    }

    /// A puzzle that keeps what it can of `kept`. `None` if the rules have no solution.
    fn draw(
        &self,
        kept: &[Clue],
        random: &mut Random,
        cancel: &CancelToken,
    ) -> Result<Option<Draw>, Stopped> {
        let mut setter = self.setter.clone();
        let Some(solution) = setter.random_solution(kept, random, cancel)? else {
            return Ok(None);
        };
        let clue_in = |cell| Clue::in_solution(&solution, cell);

        let mut orbits = self.orbits.clone();
        orbits.shuffle(random);

        let mut clues = kept.to_vec();
        if kept.is_empty() {
            clues.extend(self.puzzle.cells().map(clue_in));
        } else {
            // Give an orbit on which two solutions differ, until only one is left.
            while let Solutions::Several(first, second) = setter.solve(&clues, cancel)? {
                let differs = |cell: &Cell| first[cell.var()] != second[cell.var()];
                if let Some(orbit) = orbits.iter().find(|orbit| orbit.iter().any(differs)) {
                    clues.extend(orbit.iter().map(|&cell| clue_in(cell)));
                }
            }
        }

        Ok(Some(Draw {
            clues: setter.minimise(&clues, &orbits, &cancel.unwatched())?,
            work: setter.instance.solver.work(),
        }))
    }

    fn sheet(&self, clues: &[Clue]) -> Sheet {
        let mut sheet = Sheet::blank(self.puzzle.clone());
        for clue in clues {
            sheet.cells[clue.cell] = bit(clue.digit);
        }
        sheet
    }
}
