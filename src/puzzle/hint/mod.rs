//! Hints and grades. Each step is the easiest there is, read from the candidates alone.

mod board;
mod patterns;
mod reasoned;

use board::Board;
use reasoned::RuleCheck;

use super::{Cell, CellSlice, Clue, Mask, PerCell, Puzzle, Setter};
use crate::base::text::choice;
use crate::base::{CancelToken, Stopped};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Easy,
    Medium,
    Hard,
    Expert,
    Extreme,
}

impl Grade {
    const ALL: [Grade; 5] = [
        Grade::Easy,
        Grade::Medium,
        Grade::Hard,
        Grade::Expert,
        Grade::Extreme,
    ];

    pub fn word(self) -> &'static str {
        ["easy", "medium", "hard", "expert", "extreme"][self as usize]
    }

    pub fn parse(word: &str) -> Result<Grade, String> {
        choice(
            "grades",
            word,
            &Grade::ALL.map(|grade| (grade, grade.word())),
        )
    }
}

/// Easiest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Technique {
    NakedSingle,
    HiddenSingle,
    RuleSingle,
    OneRule,
    LockedCandidates,
    NakedPair,
    HiddenPair,
    NakedTriple,
    HiddenTriple,
    XWing,
    NakedQuad,
    HiddenQuad,
    Swordfish,
    XyWing,
    Assumption,
    Contradiction,
}

impl Technique {
    pub fn name(self) -> &'static str {
        match self {
            Technique::NakedSingle => "naked single",
            Technique::HiddenSingle => "hidden single",
            Technique::RuleSingle => "single by one rule",
            Technique::OneRule => "one rule",
            Technique::LockedCandidates => "locked candidates",
            Technique::NakedPair => "naked pair",
            Technique::HiddenPair => "hidden pair",
            Technique::NakedTriple => "naked triple",
            Technique::HiddenTriple => "hidden triple",
            Technique::XWing => "X-wing",
            Technique::NakedQuad => "naked quad",
            Technique::HiddenQuad => "hidden quad",
            Technique::Swordfish => "swordfish",
            Technique::XyWing => "XY-wing",
            Technique::Assumption => "assumption",
            Technique::Contradiction => "contradiction",
        }
    }

    pub fn grade(self) -> Grade {
        use Technique::*;
        match self {
            NakedSingle | HiddenSingle | RuleSingle => Grade::Easy,
            OneRule | LockedCandidates | NakedPair | HiddenPair => Grade::Medium,
            NakedTriple | HiddenTriple | XWing | NakedQuad | HiddenQuad | Swordfish | XyWing => {
                Grade::Hard
            }
            Assumption => Grade::Expert,
            Contradiction => Grade::Extreme,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Hint {
    pub technique: Technique,
    /// Where to look, as words to follow "look at".
    pub place_to_look: String,
    /// The cells that make the argument.
    pub cells: Vec<Cell>,
    pub text: String,
    pub place: Option<Clue>,
    pub remove: Vec<(Cell, Mask)>,
}

pub struct Tutor {
    board: Board,
    /// It only ever propagates, so it learns nothing, and sees just what singles and single rules see.
    propagator: Setter,
    rules: Vec<RuleCheck>,
}

impl Tutor {
    /// `setter` must not have searched yet.
    pub fn new(puzzle: &Puzzle, setter: Setter) -> Self {
        Tutor {
            board: Board::new(puzzle),
            rules: RuleCheck::all(puzzle, &setter.instance.problem),
            propagator: setter,
        }
    }

    fn easiest(&mut self, ceiling: Grade, cancel: &CancelToken) -> Result<Option<Hint>, Stopped> {
        if let Some(single) = self.board.single() {
            return Ok(Some(single));
        }
        match self.one_rule(cancel)?.or_else(|| self.board.pattern()) {
            None if ceiling >= Grade::Expert => self.assumption(cancel),
            found => Ok(found),
        }
    }

    /// The next step, given each cell's candidates and whether its digit is written in. The position
    /// must have a solution. `None` if nothing is forced.
    pub fn hint(
        &mut self,
        cells: &CellSlice<Mask>,
        written: &CellSlice<bool>,
        cancel: &CancelToken,
    ) -> Result<Option<Hint>, Stopped> {
        self.board.start(cells, written);
        self.easiest(Grade::Extreme, cancel)?
            .map_or_else(|| self.contradiction(cancel), |hint| Ok(Some(hint)))
    }

    /// The grade of a puzzle with one solution, and its hardest technique. Past `ceiling` it may stop
    /// early, with any higher grade.
    pub fn grade(
        &mut self,
        cells: &CellSlice<Mask>,
        ceiling: Grade,
        cancel: &CancelToken,
    ) -> Result<(Grade, Technique), Stopped> {
        self.board.start(
            cells,
            &cells
                .iter()
                .map(|mask| mask.is_power_of_two())
                .collect::<PerCell<_>>(),
        );
        let mut hardest = Technique::NakedSingle;
        while !self.board.is_full() && hardest.grade() <= ceiling {
            cancel.check()?;
            if hardest == Technique::Assumption && self.strike_refuted(cancel)? > 0 {
                continue;
            }
            let Some(hint) = self.easiest(ceiling, cancel)? else {
                return Ok((Grade::Extreme, Technique::Contradiction));
            };
            hardest = hardest.max(hint.technique);
            self.board.apply(&hint);
        }
        Ok((hardest.grade(), hardest))
    }
}
