//! A board's cosmetic drawings. One that only shows a rule which was read needs no notice.

use std::collections::BTreeSet;

use serde_json::Value;

use super::values::{cells, list, written};
use crate::puzzle::{Cell, Diagonal, Puzzle, Shape, Variant, VariantRule};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Drawing {
    Line,
    Cage,
    Circle,
    Rectangle,
    Text,
}

impl Drawing {
    const ALL: [Drawing; 5] = [
        Drawing::Line,
        Drawing::Cage,
        Drawing::Circle,
        Drawing::Rectangle,
        Drawing::Text,
    ];

    pub fn key(self) -> &'static str {
        match self {
            Drawing::Line => "line",
            Drawing::Cage => "cage",
            Drawing::Circle => "circle",
            Drawing::Rectangle => "rectangle",
            Drawing::Text => "text",
        }
    }

    /// The kind that a key of the board lists.
    pub fn under(key: &str) -> Option<Drawing> {
        Drawing::ALL
            .into_iter()
            .find(|drawing| drawing.key() == key)
    }

    /// Whether an entry lies exactly on rules that were read, in the form that those are drawn in.
    pub fn shows_a_rule(self, puzzle: &Puzzle, entry: &Value) -> bool {
        let label = written(&entry["value"]);
        let is_on_a_rule = |names: &Value| {
            let Ok(drawn) = cells(puzzle, names) else {
                return false;
            };
            puzzle.variants.iter().any(|variant| {
                self.has_label_of(variant, &label) && self.has_form_of(variant, &drawn, puzzle)
            })
        };

        match self {
            Drawing::Line => list(&entry["lines"]).iter().all(is_on_a_rule),
            _ => is_on_a_rule(&entry["cells"]),
        }
    }

    fn has_label_of(self, variant: &Variant, label: &str) -> bool {
        if self == Drawing::Text {
            return label.eq_ignore_ascii_case(variant.rule.info().word);
        }
        let is_label = |number: i64| number.to_string() == label;
        label.is_empty() || variant.number().is_some_and(is_label)
    }

    fn has_form_of(self, variant: &Variant, drawn: &[Cell], puzzle: &Puzzle) -> bool {
        use VariantRule::*;

        let own = &variant.cells[..];
        let covers = |cells: &[Cell]| BTreeSet::from_iter(cells) == BTreeSet::from_iter(drawn);

        match (self, variant.rule) {
            (Drawing::Line, Rising) => covers(&puzzle.diagonal(Diagonal::Rising)),
            (Drawing::Line, Falling) => covers(&puzzle.diagonal(Diagonal::Falling)),
            (Drawing::Line, Arrow) => covers(own),
            (Drawing::Line, rule) => rule.info().shape == Shape::Line && covers(own),

            (Drawing::Cage, Clone) => own.chunks(own.len() / 2).any(covers),
            (Drawing::Cage, Killer | Extra | Region) => covers(own),

            (Drawing::Circle, White | Black | Odd | Quadruple) => covers(own),
            (Drawing::Circle, Thermometer | Arrow) => covers(&own[..1]),
            (Drawing::Circle, Between) => covers(&own[..1]) || covers(&own[own.len() - 1..]),

            (Drawing::Rectangle, Even) => covers(own),
            (Drawing::Text, X | V) => covers(own),
            _ => false,
        }
    }
}
