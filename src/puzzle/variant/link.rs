//! How a kind of rule is written in the JSON of f-puzzles, which links carry. The keys are
//! SudokuSolver's.

use super::VariantRule;
use crate::puzzle::Puzzle;

#[derive(Clone, Copy)]
pub enum Link {
    /// No other program has a key for it. A link draws it, and states it in the rule text.
    Keyless,
    /// The cells of the grid name their region.
    Region,
    /// A key whose value is `true`.
    Flag(&'static str),
    /// An entry under `negative`: where that mark is missing, its rule does not hold. A flag says the
    /// same, and is written in its place.
    Negative {
        mark: &'static str,
        flag: Option<&'static str>,
    },
    /// It is written as these rules on the whole grid.
    Parts(&'static [VariantRule]),
    List(List),
}

/// A key whose value lists the uses of a rule.
#[derive(Clone, Copy)]
pub struct List {
    pub key: &'static str,
    pub places: Places,
    pub label: Label,
    /// Its name in SudokuSolver's user script, if neither f-puzzles nor SudokuPad draws it from its key.
    pub tool: Option<&'static str>,
}

/// How an entry of a list names its cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Places {
    /// As is usual for the rule's shape.
    ByShape,
    /// Each cell is an entry.
    OneCell,
    /// Its `cells` are a circle, from which its `lines` leave.
    CircleAndLines,
}

/// An entry's `value`. It tells apart the kinds that share a key.
#[derive(Clone, Copy)]
pub enum Label {
    /// The rule's number, if it has one.
    Number,
    /// The rule's number after these letters.
    Prefixed(&'static str),
    Letter(&'static str),
    /// A number that the rule does not take, since the grid decides it.
    Implied(fn(&Puzzle) -> i64),
}

impl List {
    pub fn under(key: &'static str) -> List {
        List {
            key,
            places: Places::ByShape,
            label: Label::Number,
            tool: None,
        }
    }
}

impl Link {
    /// A list that f-puzzles and SudokuPad both draw.
    pub fn list(key: &'static str) -> Link {
        Link::List(List::under(key))
    }

    /// A list that only the user script draws.
    pub fn scripted(key: &'static str, tool: &'static str) -> Link {
        Link::List(List {
            tool: Some(tool),
            ..List::under(key)
        })
    }

    pub fn flag(self) -> Option<&'static str> {
        match self {
            Link::Flag(flag) => Some(flag),
            Link::Negative { flag, .. } => flag,
            _ => None,
        }
    }

    pub fn negative(self) -> Option<&'static str> {
        match self {
            Link::Negative { mark, .. } => Some(mark),
            _ => None,
        }
    }

    pub fn tool(self) -> Option<&'static str> {
        match self {
            Link::List(list) => list.tool,
            _ => None,
        }
    }
}
