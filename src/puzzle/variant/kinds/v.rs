//! A V between two cells.

use crate::puzzle::variant::figure::{Figure, Sign};
use crate::puzzle::variant::link::{Label, Link, List};
use crate::puzzle::variant::terms::sum;
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

pub const SUM: i64 = 5;

impl VariantRule {
    pub const V: VariantRule = VariantRule("v");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "V",
        meaning: "the two digits sum to 5",
        conditions: |_, variant| vec![sum(&variant.cells).equals(SUM)],
        figures: |_, variant| {
            vec![Figure::Edge {
                cells: [variant.cells[0], variant.cells[1]],
                sign: Sign::Letter,
                label: "V".into(),
            }]
        },
        link: Link::List(List {
            label: Label::Letter("V"),
            ..List::under("xv")
        }),
        called: &["v", "xv"],
        ..RuleKind::plain(VariantRule::V, Shape::Pair)
    }
}
