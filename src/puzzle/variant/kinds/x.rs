//! An X between two cells.

use crate::puzzle::variant::figure::{Figure, Sign};
use crate::puzzle::variant::link::{Label, Link, List};
use crate::puzzle::variant::terms::sum;
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

pub const SUM: i64 = 10;

impl VariantRule {
    pub const X: VariantRule = VariantRule("x");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "X",
        meaning: "the two digits sum to 10",
        conditions: |_, variant| vec![sum(&variant.cells).equals(SUM)],
        figures: |_, variant| {
            vec![Figure::Edge {
                cells: [variant.cells[0], variant.cells[1]],
                sign: Sign::Letter,
                label: "X".into(),
            }]
        },
        link: Link::List(List {
            label: Label::Letter("X"),
            ..List::under("xv")
        }),
        // The last is longer than "x sum", so "an X sums to 10" is not taken for an X-sum.
        called: &["x", "xv", "x sum to"],
        ..RuleKind::plain(VariantRule::X, Shape::Pair)
    }
}
