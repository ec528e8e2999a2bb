//! The anti-knight rule.

use crate::puzzle::Direction;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

impl VariantRule {
    pub const ANTI_KNIGHT: VariantRule = VariantRule("anti-knight");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "anti-knight",
        meaning: "cells a knight's move apart differ",
        distinct: |puzzle, _| {
            puzzle
                .pairs(&Direction::KNIGHT_MOVES)
                .into_iter()
                .map(Vec::from)
                .collect()
        },
        link: Link::Flag("antiknight"),
        called: &["antiknight", "anti knight", "knight"],
        ..RuleKind::plain(VariantRule::ANTI_KNIGHT, Shape::Grid)
    }
}
