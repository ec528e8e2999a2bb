//! The anti-king rule.

use crate::puzzle::Direction;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

impl VariantRule {
    pub const ANTI_KING: VariantRule = VariantRule("anti-king");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "anti-king",
        meaning: "cells that touch at a corner differ",
        distinct: |puzzle, _| {
            puzzle
                .pairs(&Direction::CORNERS)
                .into_iter()
                .map(Vec::from)
                .collect()
        },
        link: Link::Flag("antiking"),
        called: &["antiking", "anti king", "king"],
        ..RuleKind::plain(VariantRule::ANTI_KING, Shape::Grid)
    }
}
