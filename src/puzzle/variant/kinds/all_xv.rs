//! The negative form of X and V.

use super::{v, x};
use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::{on_unmarked_pairs, sum};
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const ALL_XV: VariantRule = VariantRule("all-xv");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "all X and V given",
        meaning: "neighbours with no X or V sum to neither 10 nor 5",
        conditions,
        link: Link::Negative {
            mark: "xv",
            flag: None,
        },
        ..RuleKind::plain(VariantRule::ALL_XV, Shape::Grid)
    }
}

fn conditions(puzzle: &Puzzle, _: &Variant) -> Vec<Expr> {
    on_unmarked_pairs(puzzle, [VariantRule::X, VariantRule::V], |pair| {
        Expr::all([sum(&pair).differs(v::SUM), sum(&pair).differs(x::SUM)])
    })
}
