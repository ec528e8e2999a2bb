//! Variant rules as data: a killer cage, a thermometer, or a rule on the whole grid.
//!
//! `rule` lists the kinds, and `placement` checks a variant against a grid and reads and writes it
//! as words. What each one demands of the digits is in the puzzle's `groups` and `rules`.

mod placement;
mod rule;

#[cfg(feature = "terminal")]
pub use rule::VariantInfo;
pub use rule::{RULES, Shape, VariantRule};

use super::Cell;

/// One use of a rule in a puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variant {
    pub rule: VariantRule,
    pub numbers: Vec<i64>,
    pub cells: Vec<Cell>,
}

impl Variant {
    pub fn number(&self) -> Option<i64> {
        self.numbers.first().copied()
    }

    /// For an arrow: how many of its first cells form the circle, or with several, the pill.
    pub fn circle_size(&self) -> usize {
        self.number().unwrap_or(1) as usize
    }

    /// The rule and its numbers: `killer 12`.
    pub fn label(&self) -> String {
        let mut label = self.rule.info().word.to_string();
        for number in &self.numbers {
            label += &format!(" {number}");
        }
        label
    }
}
