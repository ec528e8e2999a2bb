//! Why one rule removes what it does, in words that name only the cells that it rests on.

use super::board::Board;
use super::deduction::Elimination;
use super::phrases::{removal, standing};
use super::rule_check::RuleCheck;
use super::sums::sets_in_words;
use crate::base::text::{capitalised, in_words};
use crate::base::{CancelToken, Stopped};
use crate::puzzle::{Cell, Clue, Mask};

/// In a rule on more cells, only the digits that are written count as reasons.
const MOST_CELLS_TO_SIFT: usize = 6;
/// More combinations than this are ruled out without being named.
const MOST_DROPPED_NAMED: usize = 3;

pub struct Argument<'a> {
    pub check: &'a mut RuleCheck,
    pub board: &'a Board,
    pub cancel: &'a CancelToken,
}

/// What is to be shown.
#[derive(Clone, Copy)]
pub enum Claim<'a> {
    Digit(Clue),
    Removal(&'a [Elimination]),
}

impl Claim<'_> {
    fn words(self, board: &Board) -> String {
        match self {
            Claim::Digit(Clue { cell, digit }) => {
                format!("{} must be {digit}", board.puzzle.name(cell))
            }
            Claim::Removal(remove) => removal(board, remove),
        }
    }

    /// The digits that it denies the cell.
    fn denies(self, board: &Board, cell: Cell) -> Mask {
        match self {
            Claim::Digit(clue) if clue.cell == cell => !board.digits.bit(clue.digit),
            Claim::Digit(_) => 0,
            Claim::Removal(remove) => {
                let own = remove.iter().find(|lost| lost.cell == cell);
                own.map_or(0, |lost| lost.digits)
            }
        }
    }
}

impl Argument<'_> {
    /// From the `sets` of digits that a sum can still be.
    pub fn by_combinations(&mut self, sets: &[Mask], claim: Claim) -> Result<String, Stopped> {
        let (listing, told) = self.listing(sets);
        let conclusion = self.conclusion(claim, &told)?;
        Ok(format!("{listing}. {conclusion}."))
    }

    /// "The cage can only be 1+5, since r1c1 is 1 or 3", and the cells that this names.
    pub fn listing(&self, sets: &[Mask]) -> (String, Vec<Cell>) {
        let (check, board) = (&*self.check, self.board);
        let subject = capitalised(&check.subject);
        let mut text = format!("{subject} can only be {}", sets_in_words(board, sets));
        let Some(sum) = &check.sum else {
            return (text, Vec::new());
        };

        let all = board.puzzle.all_digits();
        let mut masks = Vec::from_iter(sum.cells.iter().map(|&cell| board.candidates[cell]));
        let mut told = Vec::new();
        for (at, &cell) in sum.cells.iter().enumerate() {
            let own = std::mem::replace(&mut masks[at], all);
            if board.written[cell]
                || own != all && sum.combinations(board, &masks).as_deref() != Some(sets)
            {
                masks[at] = own;
                told.push(cell);
            }
        }
        if told.is_empty() {
            return (text, told);
        }

        text += &format!(", since {}", self.standings(&told));
        let mut dropped = sum
            .combinations(board, &vec![all; masks.len()])
            .unwrap_or_default();
        dropped.retain(|set| !sets.contains(set));
        if (1..=MOST_DROPPED_NAMED).contains(&dropped.len()) {
            text += &format!(" (so not {})", sets_in_words(board, &dropped));
        }
        (text, told)
    }

    /// What follows once the rule is stated. What it removes in any position is told apart.
    pub fn by_meaning(&mut self, claim: Claim) -> Result<String, Stopped> {
        let Claim::Removal(remove) = claim else {
            return Ok(format!("{}.", self.conclusion(claim, &[])?));
        };

        let board = self.board;
        let open = vec![board.puzzle.all_digits(); self.check.cells.len()];
        let possible = self
            .check
            .supported(board, &open, self.cancel)?
            .unwrap_or(open);
        let (mut always, mut here) = (Vec::new(), Vec::new());
        for (&cell, possible) in self.check.cells.iter().zip(possible) {
            let lost = claim.denies(board, cell);
            for (part, digits) in [
                (&mut always, lost & !possible),
                (&mut here, lost & possible),
            ] {
                if digits != 0 {
                    part.push(Elimination { cell, digits });
                }
            }
        }

        if here.is_empty() {
            return Ok(format!("So {}.", removal(board, remove)));
        }
        let rest = self.conclusion(Claim::Removal(&here), &[])?;
        if always.is_empty() {
            Ok(format!("{rest}."))
        } else {
            Ok(format!("So {}. {rest}.", removal(board, &always)))
        }
    }

    /// "Since r1c1 is 1 or 3, remove 2 from r1c2". The cells that are `told` are not named again.
    fn conclusion(&mut self, claim: Claim, told: &[Cell]) -> Result<String, Stopped> {
        let board = self.board;
        let words = claim.words(board);
        let all = board.puzzle.all_digits();
        let cells = self.check.cells.clone();
        let is_sifted = cells.len() <= MOST_CELLS_TO_SIFT;

        let mut masks = self.check.masks(&board.candidates);
        let mut needed = Vec::new();
        for (at, &cell) in cells.iter().enumerate() {
            if told.contains(&cell) || masks[at] == all {
                continue;
            }
            let own = std::mem::replace(&mut masks[at], all);

            // A solver adds up every digit that is written in a sum.
            let is_counted = board.written[cell] && (!is_sifted || self.check.sum.is_some());
            if is_counted || is_sifted && !self.follows(claim, &masks)? {
                masks[at] = own;
                needed.push(cell);
            }
        }

        let reasons = self.standings(&needed);
        let is_whole = is_sifted || self.follows(claim, &masks)?;
        Ok(match (needed.is_empty(), is_whole) {
            (true, true) => format!("So {words}"),
            (true, false) => format!("With the candidates that its cells have left, {words}"),
            (false, true) => format!("Since {reasons}, {words}"),
            (false, false) => {
                format!("Since {reasons}, and with the candidates left in its other cells, {words}")
            }
        })
    }

    /// Whether the claim holds when the rule's cells have these candidates.
    fn follows(&mut self, claim: Claim, masks: &[Mask]) -> Result<bool, Stopped> {
        let supported = self.check.supported(self.board, masks, self.cancel)?;
        let mut kept = self.check.cells.iter().zip(supported.unwrap_or_default());
        Ok(kept.all(|(&cell, digits)| digits & claim.denies(self.board, cell) == 0))
    }

    fn standings(&self, cells: &[Cell]) -> String {
        in_words(cells.iter().map(|&cell| standing(self.board, cell)))
    }
}
