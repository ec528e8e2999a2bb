//! A puzzle as its setter has it, from which the rules of any altered puzzle are made.

use std::sync::Arc;

use super::survey::Rules;
use crate::configurator::Decision;
use crate::puzzle::Puzzle;

#[derive(Clone)]
pub struct Review {
    pub puzzle: Puzzle,
    /// The clues, and whatever else is decided.
    pub decisions: Vec<Decision>,
    /// The names of the rules that are switched off.
    pub off: Vec<String>,
}

impl Review {
    /// `None` if the puzzle has no model.
    pub(super) fn rules(&self) -> Option<Rules> {
        let model = Arc::new(self.puzzle.model().ok()?);

        let mut conditions = Vec::new();
        for rule in &model.constraints {
            if !self.off.contains(&rule.name) {
                conditions.push(rule.expr.clone());
            }
        }
        for decision in &self.decisions {
            conditions.push(decision.rule.expr.clone());
        }
        Some(Rules { model, conditions })
    }

    /// The same work without the variant in this place. `None` if the cells would then take other
    /// digits, so that its solutions could not be compared.
    pub(super) fn without_variant(&self, place: usize) -> Option<Review> {
        let mut review = self.clone();
        review.puzzle.variants.remove(place);

        let has_same_digits =
            review.puzzle.digit_set().listed() == self.puzzle.digit_set().listed();
        has_same_digits.then_some(review)
    }
}
