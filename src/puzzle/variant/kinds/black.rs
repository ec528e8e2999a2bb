//! A black Kropki dot.

use crate::model::Expr;
use crate::puzzle::variant::figure::{Figure, Sign};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::digit_in;
use crate::puzzle::variant::{Numbers, RuleKind, Shape, Variant, VariantRule};
use crate::puzzle::{Cell, Puzzle};

pub const USUAL_RATIO: i64 = 2;

impl VariantRule {
    pub const BLACK: VariantRule = VariantRule("black");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "black dot",
        meaning: "one digit is twice the other, or as many times as the dot says",
        meaning_of: Some(|_, variant| match variant.number().unwrap_or(USUAL_RATIO) {
            2 => "one digit is twice the other".into(),
            ratio => format!("one digit is {ratio} times the other"),
        }),
        numbers: Numbers::Usual("ratio"),
        conditions,
        sensible_numbers: |puzzle, _| 2..=puzzle.digit_set().highest(),
        figures: |_, variant| {
            vec![Figure::Edge {
                cells: [variant.cells[0], variant.cells[1]],
                sign: Sign::BlackDot,
                label: variant.written_numbers(),
            }]
        },
        link: Link::list("ratio"),
        called: &["black dot", "black circle", "kropki"],
        ..RuleKind::plain(VariantRule::BLACK, Shape::Pair)
    }
}

pub fn in_ratio(a: Cell, b: Cell, ratio: i64) -> Expr {
    Expr::any([
        digit_in(a).equals(digit_in(b).times(ratio)),
        digit_in(b).equals(digit_in(a).times(ratio)),
    ])
}

fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let ratio = variant.number().unwrap_or(USUAL_RATIO);
    vec![in_ratio(variant.cells[0], variant.cells[1], ratio)]
}
