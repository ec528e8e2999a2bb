//! One use of a variant rule in a puzzle, as plain data.

use crate::puzzle::Cell;

/// A kind of rule, by the word that commands and saved work call it. Each file of `kinds/` adds its
/// constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct VariantRule(pub(super) &'static str);

impl VariantRule {
    pub fn word(self) -> &'static str {
        self.0
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variant {
    pub rule: VariantRule,
    pub numbers: Vec<i64>,
    pub cells: Vec<Cell>,
    /// Of a rule of the setter's own. It is empty for any other.
    pub expression: String,
}

impl Variant {
    /// Unlike [`Variant::new`], it does not ask whether the numbers and the cells suit the rule.
    pub fn unchecked(rule: VariantRule, numbers: Vec<i64>, cells: Vec<Cell>) -> Variant {
        Variant {
            rule,
            numbers,
            cells,
            expression: String::new(),
        }
    }

    pub fn number(&self) -> Option<i64> {
        self.numbers.first().copied()
    }

    /// The rule and its numbers or its expression: `killer 12`.
    pub fn label(&self) -> String {
        let mut label = self.rule.word().to_string();
        for number in &self.numbers {
            label += &format!(" {number}");
        }
        if !self.expression.is_empty() {
            label += &format!(" {}", self.expression);
        }
        label
    }
}
