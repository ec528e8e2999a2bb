//! What must be said about a kind of variant rule. The model, the hints, the menus, the grid, the
//! picture and the links all work from this.

use std::fmt;
use std::ops::RangeInclusive;

use super::figure::Figure;
use super::link::Link;
use super::{Variant, VariantRule};
use crate::model::Expr;
use crate::puzzle::{Cell, Puzzle};

pub struct RuleKind {
    pub rule: VariantRule,
    /// What setters call it: "killer cage".
    pub name: &'static str,
    /// What it asks, for a solver, without a capital or a full stop.
    pub meaning: &'static str,
    /// The same with the numbers that hold on one grid, if they depend on it.
    pub meaning_here: Option<fn(&Puzzle) -> String>,
    /// What one use of it asks, where its own number says more than `meaning` does.
    pub meaning_of: Option<fn(&Puzzle, &Variant) -> String>,
    /// The words by which rule text calls for it: in lower case, singular and without punctuation.
    pub called: &'static [&'static str],
    pub link: Link,
    pub shape: Shape,
    pub numbers: Numbers,
    pub grids: Grids,
    pub named_at: NamedAt,
    /// Checks what its shape does not, and may bring the variant into the form that is stored. An
    /// error completes "RULE takes ...".
    pub fit: fn(&Puzzle, &mut Variant) -> Result<(), String>,
    /// Its sets of cells in which no digit repeats.
    pub distinct: fn(&Puzzle, &Variant) -> Vec<Vec<Cell>>,
    /// What it asks beyond those. Each condition becomes one rule of the model.
    pub conditions: fn(&Puzzle, &Variant) -> Vec<Expr>,
    /// The numbers that could make sense on these cells.
    pub sensible_numbers: fn(&Puzzle, &Variant) -> RangeInclusive<i64>,
    pub figures: fn(&Puzzle, &Variant) -> Vec<Figure>,
}

impl RuleKind {
    /// A rule for any grid that takes no number, asks nothing and draws nothing.
    pub fn plain(rule: VariantRule, shape: Shape) -> RuleKind {
        RuleKind {
            rule,
            name: rule.word(),
            meaning: "",
            meaning_here: None,
            meaning_of: None,
            called: &[],
            link: Link::Keyless,
            shape,
            numbers: Numbers::None,
            grids: Grids::All,
            named_at: NamedAt::TopLeft,
            fit: |_, _| Ok(()),
            distinct: |_, _| Vec::new(),
            conditions: |_, _| Vec::new(),
            sensible_numbers: any_sum,
            figures: |_, _| Vec::new(),
        }
    }
}

impl Variant {
    /// What it asks, with its own numbers. It must have been checked.
    pub fn meaning(&self, puzzle: &Puzzle) -> String {
        let kind = self.rule.kind();
        match (kind.meaning_of, kind.meaning_here) {
            (Some(meaning_of), _) => meaning_of(puzzle, self),
            (None, Some(meaning_here)) => meaning_here(puzzle),
            (None, None) => kind.meaning.into(),
        }
    }
}

fn any_sum(puzzle: &Puzzle, variant: &Variant) -> RangeInclusive<i64> {
    let digits = puzzle.digit_set();
    let count = variant.cells.len() as i64;
    count * digits.lowest()..=count * digits.highest()
}

/// The cells that a rule needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// None: the rule holds everywhere.
    Grid,
    /// Any, in any order.
    Cells,
    /// In order. In a file they need not touch, as in some published puzzles.
    Line,
    /// Two cells side by side.
    Pair,
    /// A row or a column, from its clue inward. Any two of its cells give it, and it is stored whole.
    Across,
    /// The same along a diagonal.
    Slant,
    /// Four cells that meet at a corner.
    Square,
    /// A first half and a second of the same shape.
    Twins,
}

/// The cell in the name of its rules, as in `killer 12 at r1c1`. Saved work holds those names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamedAt {
    /// The first in reading order.
    TopLeft,
    /// The first of its own, for a rule that says something else from the other end.
    Start,
}

/// The grids on which a rule makes sense.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grids {
    All,
    Sudokus,
    MagicSquares,
}

/// The numbers that a rule takes. A text says what the number is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    None,
    /// It mostly has one, and asks less without.
    Optional(&'static str),
    /// It mostly has none, and then takes the usual one.
    Usual(&'static str),
    Required(&'static str),
    /// The digits of a quadruple.
    Digits,
    /// All that a magic square holds.
    Set,
}

impl Numbers {
    /// How many may be given.
    pub fn count(self) -> RangeInclusive<usize> {
        match self {
            Numbers::None => 0..=0,
            Numbers::Optional(_) | Numbers::Usual(_) => 0..=1,
            Numbers::Required(_) => 1..=1,
            Numbers::Digits => 1..=4,
            Numbers::Set => 1..=usize::MAX,
        }
    }
}

/// The words that complete "killer takes ...".
impl fmt::Display for Numbers {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Numbers::None => write!(formatter, "no number"),
            Numbers::Optional(what) | Numbers::Usual(what) => write!(formatter, "its [{what}]"),
            Numbers::Required(what) => write!(formatter, "its {what}"),
            Numbers::Digits => write!(formatter, "one to four digits"),
            Numbers::Set => write!(formatter, "a number for each cell"),
        }
    }
}
