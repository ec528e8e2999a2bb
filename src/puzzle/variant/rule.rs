//! The table of variant rules: the word for each, and the cells and numbers that it takes.

use std::fmt;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariantRule {
    Diagonals,
    Rising,
    Falling,
    AntiKnight,
    AntiKing,
    NonConsecutive,
    Disjoint,
    AllBlack,
    AllXv,
    Region,
    Extra,
    Odd,
    Even,
    Minimum,
    Maximum,
    Killer,
    LittleKiller,
    Sandwich,
    Thermometer,
    Arrow,
    Palindrome,
    Renban,
    Whisper,
    Between,
    White,
    Black,
    X,
    V,
    Quadruple,
    Clone,
}

/// The cells that a rule needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// None: the rule holds everywhere.
    Grid,
    /// Any, in any order.
    Cells,
    /// In order. They need not touch, as in some published puzzles.
    Line,
    /// Two cells side by side.
    Pair,
    /// Two cells that give a line across the grid. It is stored whole.
    Across,
    /// Four cells that meet at a corner.
    Square,
    /// A first half and a second of the same shape.
    Twins,
}

/// The numbers that a rule takes. A text says what the number is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    None,
    Optional(&'static str),
    Required(&'static str),
    /// The digits of a quadruple.
    Digits,
}

impl Numbers {
    /// How many may be given.
    pub fn count(self) -> RangeInclusive<usize> {
        match self {
            Numbers::None => 0..=0,
            Numbers::Optional(_) => 0..=1,
            Numbers::Required(_) => 1..=1,
            Numbers::Digits => 1..=4,
        }
    }
}

/// The words that complete "killer takes ...".
impl fmt::Display for Numbers {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Numbers::None => write!(formatter, "no number"),
            Numbers::Optional(what) => write!(formatter, "its [{what}]"),
            Numbers::Required(what) => write!(formatter, "its {what}"),
            Numbers::Digits => write!(formatter, "its digits"),
        }
    }
}

pub struct VariantInfo {
    pub rule: VariantRule,
    /// How commands and saved work name it.
    pub word: &'static str,
    pub shape: Shape,
    pub numbers: Numbers,
    pub meaning: &'static str,
}

impl VariantRule {
    pub fn info(self) -> &'static VariantInfo {
        &RULES[self as usize]
    }
}

/// In the order of [`VariantRule`].
pub const RULES: [VariantInfo; 30] = [
    VariantInfo {
        rule: VariantRule::Diagonals,
        word: "diagonals",
        shape: Shape::Grid,
        numbers: Numbers::None,
        meaning: "no digit repeats on either long diagonal",
    },
    VariantInfo {
        rule: VariantRule::Rising,
        word: "rising-diagonal",
        shape: Shape::Grid,
        numbers: Numbers::None,
        meaning: "no digit repeats on the rising diagonal",
    },
    VariantInfo {
        rule: VariantRule::Falling,
        word: "falling-diagonal",
        shape: Shape::Grid,
        numbers: Numbers::None,
        meaning: "no digit repeats on the falling diagonal",
    },
    VariantInfo {
        rule: VariantRule::AntiKnight,
        word: "anti-knight",
        shape: Shape::Grid,
        numbers: Numbers::None,
        meaning: "cells a knight's move apart differ",
    },
    VariantInfo {
        rule: VariantRule::AntiKing,
        word: "anti-king",
        shape: Shape::Grid,
        numbers: Numbers::None,
        meaning: "cells that touch at a corner differ",
    },
    VariantInfo {
        rule: VariantRule::NonConsecutive,
        word: "non-consecutive",
        shape: Shape::Grid,
        numbers: Numbers::None,
        meaning: "neighbours with no dot are not consecutive",
    },
    VariantInfo {
        rule: VariantRule::Disjoint,
        word: "disjoint",
        shape: Shape::Grid,
        numbers: Numbers::None,
        meaning: "cells at the same place in their regions differ",
    },
    VariantInfo {
        rule: VariantRule::AllBlack,
        word: "all-black",
        shape: Shape::Grid,
        numbers: Numbers::None,
        meaning: "neighbours with no dot are not in ratio",
    },
    VariantInfo {
        rule: VariantRule::AllXv,
        word: "all-xv",
        shape: Shape::Grid,
        numbers: Numbers::None,
        meaning: "neighbours with no X or V sum to neither 10 nor 5",
    },
    VariantInfo {
        rule: VariantRule::Region,
        word: "region",
        shape: Shape::Cells,
        numbers: Numbers::None,
        meaning: "these cells leave their boxes and form a region",
    },
    VariantInfo {
        rule: VariantRule::Extra,
        word: "extra",
        shape: Shape::Cells,
        numbers: Numbers::None,
        meaning: "an extra region, in which no digit repeats",
    },
    VariantInfo {
        rule: VariantRule::Odd,
        word: "odd",
        shape: Shape::Cells,
        numbers: Numbers::None,
        meaning: "these cells are odd",
    },
    VariantInfo {
        rule: VariantRule::Even,
        word: "even",
        shape: Shape::Cells,
        numbers: Numbers::None,
        meaning: "these cells are even",
    },
    VariantInfo {
        rule: VariantRule::Minimum,
        word: "minimum",
        shape: Shape::Cells,
        numbers: Numbers::None,
        meaning: "these cells are below their unmarked neighbours",
    },
    VariantInfo {
        rule: VariantRule::Maximum,
        word: "maximum",
        shape: Shape::Cells,
        numbers: Numbers::None,
        meaning: "these cells are above their unmarked neighbours",
    },
    VariantInfo {
        rule: VariantRule::Killer,
        word: "killer",
        shape: Shape::Cells,
        numbers: Numbers::Optional("sum"),
        meaning: "a cage of different digits with a sum",
    },
    VariantInfo {
        rule: VariantRule::LittleKiller,
        word: "little-killer",
        shape: Shape::Across,
        numbers: Numbers::Required("sum"),
        meaning: "the diagonal through two cells has a sum",
    },
    VariantInfo {
        rule: VariantRule::Sandwich,
        word: "sandwich",
        shape: Shape::Across,
        numbers: Numbers::Required("sum"),
        meaning: "the sum between a line's lowest and highest digit",
    },
    VariantInfo {
        rule: VariantRule::Thermometer,
        word: "thermometer",
        shape: Shape::Line,
        numbers: Numbers::None,
        meaning: "digits rise from the first cell",
    },
    VariantInfo {
        rule: VariantRule::Arrow,
        word: "arrow",
        shape: Shape::Cells,
        numbers: Numbers::Optional("cells in the circle"),
        meaning: "the first cell is the sum of the others",
    },
    VariantInfo {
        rule: VariantRule::Palindrome,
        word: "palindrome",
        shape: Shape::Line,
        numbers: Numbers::None,
        meaning: "the line reads the same both ways",
    },
    VariantInfo {
        rule: VariantRule::Renban,
        word: "renban",
        shape: Shape::Line,
        numbers: Numbers::None,
        meaning: "consecutive digits in any order",
    },
    VariantInfo {
        rule: VariantRule::Whisper,
        word: "whisper",
        shape: Shape::Line,
        numbers: Numbers::Optional("least difference"),
        meaning: "neighbours on the line are far apart",
    },
    VariantInfo {
        rule: VariantRule::Between,
        word: "between",
        shape: Shape::Line,
        numbers: Numbers::None,
        meaning: "the line lies strictly between its two ends",
    },
    VariantInfo {
        rule: VariantRule::White,
        word: "white",
        shape: Shape::Pair,
        numbers: Numbers::Optional("difference"),
        meaning: "a white dot: they differ by 1, or by its number",
    },
    VariantInfo {
        rule: VariantRule::Black,
        word: "black",
        shape: Shape::Pair,
        numbers: Numbers::Optional("ratio"),
        meaning: "a black dot: their ratio is 2, or its number",
    },
    VariantInfo {
        rule: VariantRule::X,
        word: "x",
        shape: Shape::Pair,
        numbers: Numbers::None,
        meaning: "the two sum to 10",
    },
    VariantInfo {
        rule: VariantRule::V,
        word: "v",
        shape: Shape::Pair,
        numbers: Numbers::None,
        meaning: "the two sum to 5",
    },
    VariantInfo {
        rule: VariantRule::Quadruple,
        word: "quadruple",
        shape: Shape::Square,
        numbers: Numbers::Digits,
        meaning: "these digits appear in the four cells",
    },
    VariantInfo {
        rule: VariantRule::Clone,
        word: "clone",
        shape: Shape::Twins,
        numbers: Numbers::None,
        meaning: "the second half of the cells repeats the first",
    },
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_rule_finds_its_own_row() {
        for row in &RULES {
            assert_eq!(row.rule.info().word, row.word);
        }
    }
}
