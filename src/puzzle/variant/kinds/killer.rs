//! A killer cage.

use std::ops::RangeInclusive;

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::Figure;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::{all_different, sum};
use crate::puzzle::variant::{Numbers, RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const KILLER: VariantRule = VariantRule("killer");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "killer cage",
        meaning: "the digits in a cage differ, and add up to any number in its corner",
        meaning_of: Some(|_, variant| match variant.number() {
            Some(sum) => format!("its digits differ and add up to {sum}"),
            None => "its digits differ".into(),
        }),
        numbers: Numbers::Optional("sum"),
        distinct: |_, variant| vec![variant.cells.clone()],
        conditions,
        sensible_numbers,
        figures,
        link: Link::list("killercage"),
        called: &["killer", "killer cage", "cage"],
        ..RuleKind::plain(VariantRule::KILLER, Shape::Cells)
    }
}

fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let cells = &variant.cells;
    match variant.number() {
        Some(total) => vec![Expr::all([sum(cells).equals(total), all_different(cells)])],
        None => Vec::new(),
    }
}

fn sensible_numbers(puzzle: &Puzzle, variant: &Variant) -> RangeInclusive<i64> {
    puzzle.digit_set().distinct_sums(variant.cells.len())
}

fn figures(_: &Puzzle, variant: &Variant) -> Vec<Figure> {
    vec![Figure::Cage {
        cells: variant.cells.clone(),
        label: variant.written_numbers(),
    }]
}
