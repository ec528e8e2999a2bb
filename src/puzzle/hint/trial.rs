//! Follows an assumption as a person would, by singles and single rules, up to a dead end. It then
//! keeps only the consequences that the dead end rests on.

use std::collections::{BTreeMap, BTreeSet};

use super::board::Board;
use super::deduction::Elimination;
use super::rule_check::RuleCheck;
use crate::base::bits::ones;
use crate::base::{CancelToken, Stopped};
use crate::puzzle::{Cell, Clue, Mask, PerCell};

/// A rule on more cells is slow to check, and is asked only when nothing else follows.
const MOST_CELLS_OF_A_QUICK_RULE: usize = 6;

/// Houses and rule checks are given by their places.
#[derive(Clone, Copy)]
pub enum Consequence {
    NakedSingle(Clue),
    HiddenSingle { clue: Clue, house: usize },
    Removal { lost: Elimination, check: usize },
}

#[derive(Clone, Copy)]
pub enum DeadEnd {
    NoCandidate(Cell),
    NoPlace { digit: i64, house: usize },
    BrokenRule { check: usize },
}

/// Why an assumption fails.
pub struct Refutation {
    pub consequences: Vec<Consequence>,
    pub dead_end: DeadEnd,
}

/// Some consequences, by their places in the trial.
type Causes = BTreeSet<usize>;

struct Trial<'a> {
    board: &'a Board,
    candidates: PerCell<Mask>,
    written: PerCell<bool>,
    /// The first is the assumption.
    consequences: Vec<Consequence>,
    causes: Vec<Causes>,
    /// The consequence that removed a candidate, by its cell and its bit's place.
    removers: BTreeMap<(Cell, usize), usize>,
}

/// `None` if no dead end shows within so many rounds of consequences.
pub fn refute(
    board: &Board,
    checks: &mut [RuleCheck],
    assumed: Clue,
    most_rounds: usize,
    cancel: &CancelToken,
) -> Result<Option<Refutation>, Stopped> {
    let mut trial = Trial {
        board,
        candidates: board.candidates.clone(),
        written: board.written.clone(),
        consequences: Vec::new(),
        causes: Vec::new(),
        removers: BTreeMap::new(),
    };
    trial.draw(Consequence::NakedSingle(assumed), Causes::new());

    for _ in 0..=most_rounds {
        cancel.check()?;
        if let Some(dead_end) = trial.dead_end() {
            return Ok(Some(trial.refutation(dead_end, checks)));
        }

        let mut next = trial.singles();
        let mut broken = trial.ask_rules(checks, MOST_CELLS_OF_A_QUICK_RULE, &mut next, cancel)?;
        if broken.is_none() && next.is_empty() {
            broken = trial.ask_rules(checks, usize::MAX, &mut next, cancel)?;
        }
        if let Some(dead_end) = broken {
            return Ok(Some(trial.refutation(dead_end, checks)));
        }
        if next.is_empty() {
            break;
        }

        let causes = Vec::from_iter(next.iter().map(|&own| trial.causes_of(own, checks)));
        for (consequence, causes) in next.into_iter().zip(causes) {
            trial.draw(consequence, causes);
        }
    }
    Ok(None)
}

impl Trial<'_> {
    /// A single whose digit has gone meanwhile is left out, and shows as a dead end.
    fn draw(&mut self, consequence: Consequence, causes: Causes) {
        let board = self.board;
        match consequence {
            Consequence::NakedSingle(clue) | Consequence::HiddenSingle { clue, .. } => {
                let bit = board.digits.bit(clue.digit);
                if self.written[clue.cell] || self.candidates[clue.cell] & bit == 0 {
                    return;
                }
                self.written[clue.cell] = true;
                self.remove(clue.cell, !bit);
                for peer in board.peers[clue.cell].iter() {
                    self.remove(peer, bit);
                }
            }
            Consequence::Removal { lost, .. } => self.remove(lost.cell, lost.digits),
        }
        self.consequences.push(consequence);
        self.causes.push(causes);
    }

    /// For the consequence that is being drawn.
    fn remove(&mut self, cell: Cell, digits: Mask) {
        for place in ones(self.candidates[cell] & digits) {
            self.removers.insert((cell, place), self.consequences.len());
        }
        self.candidates[cell] &= !digits;
    }

    fn dead_end(&self) -> Option<DeadEnd> {
        if let Some(cell) = self.candidates.position(|&mask| mask == 0) {
            return Some(DeadEnd::NoCandidate(cell));
        }
        for (house, group) in self.board.houses.iter().enumerate() {
            let present = (group.cells.iter()).fold(0, |all, &cell| all | self.candidates[cell]);
            if let Some(digit) = self.board.digits.of(!present).next() {
                return Some(DeadEnd::NoPlace { digit, house });
            }
        }
        None
    }

    fn singles(&self) -> Vec<Consequence> {
        let digits = &self.board.digits;
        let open = |cell: Cell| {
            if self.written[cell] {
                0
            } else {
                self.candidates[cell]
            }
        };

        let mut singles = Vec::new();
        for cell in self.board.puzzle.cells() {
            if let Some(digit) = digits.only(open(cell)) {
                singles.push(Consequence::NakedSingle(Clue { cell, digit }));
            }
        }
        for (house, group) in self.board.houses.iter().enumerate() {
            let (mut seen, mut seen_again) = (0, 0);
            for &cell in &group.cells {
                seen_again |= seen & open(cell);
                seen |= open(cell);
            }
            for &cell in &group.cells {
                for digit in digits.of(open(cell) & !seen_again) {
                    let clue = Clue { cell, digit };
                    singles.push(Consequence::HiddenSingle { clue, house });
                }
            }
        }
        singles
    }

    /// Adds what the rules on up to so many cells remove, unless one of them is broken.
    fn ask_rules(
        &self,
        checks: &mut [RuleCheck],
        most_cells: usize,
        next: &mut Vec<Consequence>,
        cancel: &CancelToken,
    ) -> Result<Option<DeadEnd>, Stopped> {
        for (check, rule) in checks.iter_mut().enumerate() {
            let has_changed = |&cell: &Cell| self.candidates[cell] != self.board.candidates[cell];
            if rule.cells.len() > most_cells || !rule.cells.iter().any(has_changed) {
                continue;
            }

            let masks = rule.masks(&self.candidates);
            let Some(supported) = rule.supported(self.board, &masks, cancel)? else {
                return Ok(Some(DeadEnd::BrokenRule { check }));
            };
            for (&cell, kept) in rule.cells.iter().zip(supported) {
                let digits = self.candidates[cell] & !kept;
                if digits != 0 {
                    let lost = Elimination { cell, digits };
                    next.push(Consequence::Removal { lost, check });
                }
            }
        }
        Ok(None)
    }

    /// The consequences that took these digits from these cells.
    fn removers_of(&self, cells: impl IntoIterator<Item = Cell>, digits: Mask) -> Causes {
        let mut causes = Causes::new();
        for cell in cells {
            let lost = self.board.candidates[cell] & !self.candidates[cell] & digits;
            causes.extend(ones(lost).map(|place| self.removers[&(cell, place)]));
        }
        causes
    }

    fn causes_of(&self, consequence: Consequence, checks: &[RuleCheck]) -> Causes {
        match consequence {
            Consequence::NakedSingle(clue) => self.removers_of([clue.cell], Mask::MAX),
            Consequence::HiddenSingle { clue, house } => self.removers_in(house, clue.digit),
            Consequence::Removal { lost, check } => {
                let others = checks[check].cells.iter().copied();
                self.removers_of(others.filter(|&cell| cell != lost.cell), Mask::MAX)
            }
        }
    }

    fn removers_in(&self, house: usize, digit: i64) -> Causes {
        let cells = self.board.houses[house].cells.iter().copied();
        self.removers_of(cells, self.board.digits.bit(digit))
    }

    fn refutation(&self, dead_end: DeadEnd, checks: &[RuleCheck]) -> Refutation {
        let mut needed = match dead_end {
            DeadEnd::NoCandidate(cell) => self.removers_of([cell], Mask::MAX),
            DeadEnd::NoPlace { digit, house } => self.removers_in(house, digit),
            DeadEnd::BrokenRule { check } => {
                self.removers_of(checks[check].cells.iter().copied(), Mask::MAX)
            }
        };

        let mut consequences = Vec::new();
        while let Some(last) = needed.pop_last()
            && last > 0
        {
            consequences.push(self.consequences[last]);
            needed.extend(&self.causes[last]);
        }
        consequences.reverse();
        Refutation {
            consequences,
            dead_end,
        }
    }
}
