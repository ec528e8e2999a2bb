//! The negative form of the black dot.

use std::collections::BTreeSet;

use super::black::{USUAL_RATIO, in_ratio};
use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::on_unmarked_pairs;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const ALL_BLACK: VariantRule = VariantRule("all-black");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "all black dots given",
        meaning: "neighbours with no dot are not in ratio",
        conditions,
        link: Link::Negative {
            mark: "ratio",
            flag: None,
        },
        ..RuleKind::plain(VariantRule::ALL_BLACK, Shape::Grid)
    }
}

/// It forbids the ratios of the black dots, or the usual one if there is no dot.
fn conditions(puzzle: &Puzzle, _: &Variant) -> Vec<Expr> {
    let mut ratios = BTreeSet::new();
    for dot in puzzle.with(VariantRule::BLACK) {
        ratios.insert(dot.number().unwrap_or(USUAL_RATIO));
    }
    if ratios.is_empty() {
        ratios.insert(USUAL_RATIO);
    }

    let dots = [VariantRule::WHITE, VariantRule::BLACK];
    on_unmarked_pairs(puzzle, dots, |[a, b]| {
        Expr::any(ratios.iter().map(|&ratio| in_ratio(a, b, ratio))).negated()
    })
}
