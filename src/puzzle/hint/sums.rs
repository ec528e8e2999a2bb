//! Rules that give the sum of some cells, and the sets of different digits that can make it.
//!
//! A sum is known by the form of its rule, so a cage, an X, a little killer and a magic square's line
//! all are one.

use std::collections::BTreeSet;

use super::board::Board;
use super::phrases::alternatives;
use crate::base::bits::ones;
use crate::base::text::join;
use crate::model::{Expr, Op};
use crate::puzzle::{Cell, Mask};

/// More combinations than this are not listed.
const MOST_COMBINATIONS: usize = 8;
/// The digits that are tried, in all, before the listing is given up.
const MOST_TRIES: usize = 100_000;

#[derive(Clone)]
pub struct Sum {
    /// Each once.
    pub cells: Vec<Cell>,
    pub total: i64,
}

impl Sum {
    /// A sum that follows from the rule.
    pub fn stated_by(rule: &Expr) -> Option<Sum> {
        match rule {
            Expr::Call(Op::And, parts) => parts.iter().find_map(Sum::stated_by),
            Expr::Call(Op::Eq, sides) => match &sides[..] {
                [Expr::Call(Op::Add, terms), Expr::Const(total)] => Sum::of(terms, *total),
                _ => None,
            },
            _ => None,
        }
    }

    fn of(terms: &[Expr], total: i64) -> Option<Sum> {
        let mut cells = Vec::new();
        for term in terms {
            let Expr::Var(var) = term else {
                return None;
            };
            cells.push(Cell::of(*var));
        }
        (BTreeSet::from_iter(&cells).len() == cells.len()).then_some(Sum { cells, total })
    }

    /// Whether all its cells see each other.
    pub fn is_distinct(&self, board: &Board) -> bool {
        let sees_the_rest = |&cell: &Cell| {
            let mut others = self.cells.iter().filter(|&&other| other != cell);
            others.all(|&other| board.sees(cell, other))
        };
        self.cells.iter().all(sees_the_rest)
    }

    /// The sets that its cells can hold with these candidates. `None` if they are too many.
    pub fn combinations(&self, board: &Board, candidates: &[Mask]) -> Option<Vec<Mask>> {
        let mut listing = Listing {
            board,
            candidates,
            found: Vec::new(),
            tries: 0,
        };
        let usable = candidates.iter().fold(0, |all, mask| all | mask);
        listing.extend(0, usable, self.total);

        if listing.is_given_up() || listing.found.is_empty() {
            return None;
        }
        Some(listing.found)
    }
}

/// "1+5 or 2+4".
pub fn sets_in_words(board: &Board, sets: &[Mask]) -> String {
    let sums = sets.iter().map(|&set| join(board.digits.of(set), "+"));
    alternatives(sums.collect())
}

/// A depth-first search for the sets of different digits that make a sum.
struct Listing<'a> {
    board: &'a Board,
    candidates: &'a [Mask],
    found: Vec<Mask>,
    tries: usize,
}

impl Listing<'_> {
    fn is_given_up(&self) -> bool {
        self.found.len() > MOST_COMBINATIONS || self.tries > MOST_TRIES
    }

    fn extend(&mut self, chosen: Mask, mut usable: Mask, lacking: i64) {
        if chosen.count_ones() as usize == self.candidates.len() {
            if lacking == 0 && self.can_place(0, chosen) {
                self.found.push(chosen);
            }
            return;
        }

        for place in ones(usable) {
            self.tries += 1;
            if self.is_given_up() {
                return;
            }
            usable &= !(1 << place);
            let digit = self.board.digits.listed()[place];
            self.extend(chosen | 1 << place, usable, lacking.saturating_sub(digit));
        }
    }

    /// Whether the cells from this one on can each take another of the digits.
    fn can_place(&mut self, from: usize, digits: Mask) -> bool {
        let Some(&own) = self.candidates.get(from) else {
            return true;
        };
        for place in ones(own & digits) {
            self.tries += 1;
            if !self.is_given_up() && self.can_place(from + 1, digits & !(1 << place)) {
                return true;
            }
        }
        false
    }
}
