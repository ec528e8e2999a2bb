//! Tries the techniques from the easiest up: once for a hint, and until the grid is full for a path
//! or a grade.
//!
//! A hint depends on the position alone, and not on the hints before it. So a path is just what one
//! hint after another gives.

use super::board::Board;
use super::contradiction::{self, Searcher};
use super::deduction::Hint;
use super::innies::{self, Equation};
use super::one_rule::{self, Peers};
use super::path::SolvePath;
use super::rule_check::RuleCheck;
use super::technique::{Grade, Technique};
use super::{assumption, chains, colouring, patterns, single_digit, singles, wings};
use crate::base::{CancelToken, Stopped};
use crate::puzzle::{CellSlice, Mask, Puzzle, Setter};

/// How hard a puzzle is, by the techniques that grading knows.
#[derive(Clone, Copy, Debug)]
pub struct Grading {
    pub grade: Grade,
    pub hardest: Technique,
}

impl Grading {
    fn needing(hardest: Technique) -> Grading {
        Grading {
            grade: hardest.grade(),
            hardest,
        }
    }
}

pub struct Tutor {
    pub(super) board: Board,
    /// Hints work on copies of it, since even propagation changes the order of a solver's watches.
    pristine: Setter,
    /// For grades. It only ever propagates, so it learns nothing, and sees just what singles and
    /// single rules see.
    propagator: Option<Setter>,
    searcher: Option<Searcher>,
    rules: Vec<RuleCheck>,
    /// Made when a hint first needs it.
    derived: Option<Derived>,
}

/// What follows from the rules together with the grid.
struct Derived {
    with_peers: Vec<RuleCheck>,
    equations: Vec<Equation>,
}

/// The searches for a step, in the order of their techniques.
#[derive(Clone, Copy, Debug)]
pub(super) enum Rung {
    Pattern(fn(&Board) -> Option<Hint>),
    OneRule,
    RuleWithPeers,
    RequiredDigit,
    RuleOf45,
    TwoLinks(Technique),
    Grouped(Technique),
    Chain(Technique),
    Assumption,
    Contradiction,
}

/// Up to the chains, which an assumption may undercut.
pub(super) const LOWER_RUNGS: [Rung; 16] = [
    Rung::Pattern(singles::find),
    Rung::OneRule,
    Rung::Pattern(patterns::find_simple),
    Rung::RuleWithPeers,
    Rung::RequiredDigit,
    Rung::RuleOf45,
    Rung::Pattern(patterns::find_larger),
    Rung::Pattern(wings::xy_wing),
    Rung::TwoLinks(Technique::Skyscraper),
    Rung::TwoLinks(Technique::TwoStringKite),
    Rung::TwoLinks(Technique::TurbotFish),
    Rung::Grouped(Technique::EmptyRectangle),
    Rung::Pattern(wings::xyz_wing),
    Rung::Pattern(wings::w_wing),
    Rung::Grouped(Technique::GroupedTurbotFish),
    Rung::Pattern(colouring::find),
];
pub(super) const CHAINS: [Rung; 3] = [
    Rung::Chain(Technique::XChain),
    Rung::Chain(Technique::XyChain),
    Rung::Chain(Technique::AlternatingChain),
];

impl Tutor {
    /// The resistance of a puzzle on which assumptions get stuck.
    #[cfg(feature = "terminal")]
    pub const FULL_RESISTANCE: usize = 10_000;

    /// `setter` must not have searched yet.
    pub fn new(puzzle: &Puzzle, setter: Setter) -> Self {
        Tutor {
            board: Board::new(puzzle),
            rules: RuleCheck::all(puzzle, &setter.instance.problem),
            pristine: setter,
            propagator: None,
            searcher: None,
            derived: None,
        }
    }

    /// The next step, given each cell's candidates and whether its digit is written in. The
    /// position must have a solution. `None` if nothing is forced.
    pub fn hint(
        &mut self,
        cells: &CellSlice<Mask>,
        written: &CellSlice<bool>,
        cancel: &CancelToken,
    ) -> Result<Option<Hint>, Stopped> {
        self.board.start(cells, written);
        self.next_step(cancel)
    }

    /// Every hint from such a position on, until the grid is full or nothing is forced.
    pub fn path(
        &mut self,
        cells: &CellSlice<Mask>,
        written: &CellSlice<bool>,
        cancel: &CancelToken,
    ) -> Result<SolvePath, Stopped> {
        self.board.start(cells, written);
        let start = self.board.clone();

        let mut steps = Vec::new();
        while !self.board.is_full()
            && let Some(step) = self.next_step(cancel)?
        {
            self.board.apply(&step);
            steps.push(step);
        }

        let open = self.board.written.iter().filter(|&&written| !written);
        Ok(SolvePath {
            start,
            steps,
            open_cells: open.count(),
        })
    }

    fn next_step(&mut self, cancel: &CancelToken) -> Result<Option<Hint>, Stopped> {
        if let Some(hint) = self.first_of(&LOWER_RUNGS, cancel)? {
            return Ok(Some(hint));
        }

        // Only an assumption through a variant rule can be easier than a chain.
        if self.rules.is_empty() {
            return match self.first_of(&CHAINS, cancel)? {
                Some(hint) => Ok(Some(hint)),
                None => self.first_of(&[Rung::Assumption, Rung::Contradiction], cancel),
            };
        }

        let assumed = self.try_rung(Rung::Assumption, cancel)?;
        let is_short = |hint: &Hint| hint.rating < Technique::XChain.rating();
        if assumed.as_ref().is_some_and(is_short) {
            return Ok(assumed);
        }
        match self.first_of(&CHAINS, cancel)?.or(assumed) {
            Some(hint) => Ok(Some(hint)),
            None => self.try_rung(Rung::Contradiction, cancel),
        }
    }

    fn first_of(&mut self, rungs: &[Rung], cancel: &CancelToken) -> Result<Option<Hint>, Stopped> {
        for &rung in rungs {
            cancel.check()?;
            if let Some(hint) = self.try_rung(rung, cancel)? {
                return Ok(Some(hint));
            }
        }
        Ok(None)
    }

    /// Each is sound whether or not the easier ones have been tried.
    pub(super) fn try_rung(
        &mut self,
        rung: Rung,
        cancel: &CancelToken,
    ) -> Result<Option<Hint>, Stopped> {
        let (board, rules) = (&self.board, &mut self.rules);
        match rung {
            Rung::Pattern(find) => Ok(find(board)),
            Rung::OneRule => one_rule::hint(rules, Peers::Ignored, board, cancel),
            Rung::RuleWithPeers => {
                let derived = Derived::kept_in(&mut self.derived, board, rules);
                one_rule::hint(&mut derived.with_peers, Peers::Differ, board, cancel)
            }
            Rung::RequiredDigit => {
                if let Some(hint) = one_rule::required_digit(rules, board, cancel)? {
                    return Ok(Some(hint));
                }
                let derived = Derived::kept_in(&mut self.derived, board, rules);
                one_rule::required_digit(&mut derived.with_peers, board, cancel)
            }
            Rung::RuleOf45 => {
                let derived = Derived::kept_in(&mut self.derived, board, rules);
                Ok(innies::find(&derived.equations, board))
            }
            Rung::TwoLinks(technique) => Ok(single_digit::two_links(board, technique)),
            Rung::Grouped(technique) => Ok(single_digit::grouped(board, technique)),
            Rung::Chain(technique) => chains::find(board, technique, cancel),
            Rung::Assumption => assumption::find(self.pristine.clone(), rules, board, cancel),
            Rung::Contradiction => {
                contradiction::find(&self.pristine, &mut self.searcher, board, cancel)
            }
        }
    }

    /// Grades a puzzle with one solution. Past `ceiling` it may stop early, with any higher grade.
    pub fn grade(
        &mut self,
        cells: &CellSlice<Mask>,
        ceiling: Grade,
        cancel: &CancelToken,
    ) -> Result<Grading, Stopped> {
        self.board.start_from_clues(cells);

        let mut hardest = Technique::NakedSingle;
        while !self.board.is_full() && hardest.grade() <= ceiling {
            cancel.check()?;

            // Once one assumption was needed, more of them do not raise the grade.
            if hardest == Technique::Assumption && self.remove_refuted(cancel)? > 0 {
                continue;
            }
            if let Some(hint) = self.graded_step(cancel)? {
                hardest = hardest.max(hint.technique);
                self.board.apply(&hint);
            } else if ceiling >= Grade::Expert && self.remove_refuted(cancel)? > 0 {
                hardest = Technique::Assumption;
            } else {
                return Ok(Grading::needing(Technique::Contradiction));
            }
        }
        Ok(Grading::needing(hardest))
    }

    /// The easiest step of a grade below expert. These techniques define the grades, so no other may
    /// join them.
    fn graded_step(&mut self, cancel: &CancelToken) -> Result<Option<Hint>, Stopped> {
        let board = &self.board;
        if let Some(hint) = singles::find(board) {
            return Ok(Some(hint));
        }
        if let Some(step) = one_rule::find(&mut self.rules, board, cancel)? {
            return Ok(Some(step.unworded()));
        }
        Ok(patterns::find_simple(board)
            .or_else(|| patterns::find_larger(board))
            .or_else(|| wings::xy_wing(board)))
    }

    /// How long a puzzle holds out against assumptions: more for each round, and more for a first
    /// round that removes little.
    #[cfg(feature = "terminal")]
    pub fn resistance(
        &mut self,
        cells: &CellSlice<Mask>,
        cancel: &CancelToken,
    ) -> Result<usize, Stopped> {
        self.board.start_from_clues(cells);

        let mut resistance = 0;
        while self.remove_refuted(cancel)? > 0 {
            for mask in &self.board.candidates {
                resistance += mask.count_ones() as usize - 1;
            }
        }

        let candidates = &self.board.candidates;
        if candidates.iter().all(|mask| mask.is_power_of_two()) {
            Ok(resistance.min(Tutor::FULL_RESISTANCE - 1))
        } else {
            Ok(Tutor::FULL_RESISTANCE)
        }
    }

    /// Removes all that one assumption refutes, and says how many candidates that was.
    fn remove_refuted(&mut self, cancel: &CancelToken) -> Result<usize, Stopped> {
        let propagator = self.propagator.get_or_insert_with(|| self.pristine.clone());
        let refuted = assumption::by_propagation(propagator, &self.board, cancel)?;
        for own in &refuted {
            self.board.candidates[own.candidate.cell] &=
                !self.board.digits.bit(own.candidate.digit);
        }
        Ok(refuted.len())
    }
}

impl Derived {
    fn kept_in<'a>(
        kept: &'a mut Option<Derived>,
        board: &Board,
        rules: &[RuleCheck],
    ) -> &'a mut Derived {
        kept.get_or_insert_with(|| Derived {
            with_peers: Vec::from_iter(rules.iter().filter_map(|rule| rule.with_peers(board))),
            equations: innies::equations(board, rules),
        })
    }
}
