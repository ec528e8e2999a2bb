//! A white Kropki dot.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Figure, Sign};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::distance;
use crate::puzzle::variant::{Numbers, RuleKind, Shape, Variant, VariantRule};

const USUAL_DIFFERENCE: i64 = 1;

impl VariantRule {
    pub const WHITE: VariantRule = VariantRule("white");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "white dot",
        meaning: "the two digits differ by 1, or by its number",
        meaning_of: Some(|_, variant| {
            let difference = variant.number().unwrap_or(USUAL_DIFFERENCE);
            format!("the two digits differ by {difference}")
        }),
        numbers: Numbers::Usual("difference"),
        conditions,
        sensible_numbers: |puzzle, _| puzzle.digit_set().differences(),
        figures: |_, variant| {
            vec![Figure::Edge {
                cells: [variant.cells[0], variant.cells[1]],
                sign: Sign::WhiteDot,
                label: variant.written_numbers(),
            }]
        },
        link: Link::list("difference"),
        called: &["white dot", "white circle", "kropki"],
        ..RuleKind::plain(VariantRule::WHITE, Shape::Pair)
    }
}

fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let difference = variant.number().unwrap_or(USUAL_DIFFERENCE);
    vec![distance(variant.cells[0], variant.cells[1]).equals(difference)]
}
