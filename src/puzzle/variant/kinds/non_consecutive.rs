//! The negative form of the white dot.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::{distance, on_unmarked_pairs};
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const NON_CONSECUTIVE: VariantRule = VariantRule("non-consecutive");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "non-consecutive",
        meaning: "neighbours with no dot are not consecutive",
        conditions,
        link: Link::Negative {
            mark: "difference",
            flag: Some("nonconsecutive"),
        },
        called: &["nonconsecutive", "non consecutive"],
        ..RuleKind::plain(VariantRule::NON_CONSECUTIVE, Shape::Grid)
    }
}

fn conditions(puzzle: &Puzzle, _: &Variant) -> Vec<Expr> {
    let dots = [VariantRule::WHITE, VariantRule::BLACK];
    on_unmarked_pairs(puzzle, dots, |[a, b]| distance(a, b).differs(1))
}
