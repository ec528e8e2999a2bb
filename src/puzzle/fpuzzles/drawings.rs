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
            return label.eq_ignore_ascii_case(variant.rule.word());
        }
        let is_label = |number: i64| number.to_string() == label;
        label.is_empty() || variant.number().is_some_and(is_label)
    }

    fn has_form_of(self, variant: &Variant, drawn: &[Cell], puzzle: &Puzzle) -> bool {
        let own = &variant.cells[..];
        let covers = |cells: &[Cell]| BTreeSet::from_iter(cells) == BTreeSet::from_iter(drawn);

        match (self, variant.rule) {
            (Drawing::Line, VariantRule::RISING) => covers(&puzzle.diagonal(Diagonal::Rising)),
            (Drawing::Line, VariantRule::FALLING) => covers(&puzzle.diagonal(Diagonal::Falling)),
            (Drawing::Line, VariantRule::ARROW) => covers(own),
            (Drawing::Line, rule) => rule.kind().shape == Shape::Line && covers(own),

            (Drawing::Cage, VariantRule::CLONE) => own.chunks(own.len() / 2).any(covers),
            (Drawing::Cage, VariantRule::KILLER | VariantRule::EXTRA | VariantRule::REGION) => {
                covers(own)
            }

            (
                Drawing::Circle,
                VariantRule::WHITE | VariantRule::BLACK | VariantRule::ODD | VariantRule::QUADRUPLE,
            ) => covers(own),
            (Drawing::Circle, VariantRule::THERMOMETER | VariantRule::ARROW) => covers(&own[..1]),
            (Drawing::Circle, VariantRule::BETWEEN) => {
                covers(&own[..1]) || covers(&own[own.len() - 1..])
            }

            (Drawing::Rectangle, VariantRule::EVEN) => covers(own),
            (Drawing::Text, VariantRule::X | VariantRule::V) => covers(own),
            _ => false,
        }
    }
}
