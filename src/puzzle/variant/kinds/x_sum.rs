//! An X-sum clue.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::Frame;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::{all_different, digit_in, sum};
use crate::puzzle::variant::{Grids, NamedAt, Numbers, RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const X_SUM: VariantRule = VariantRule("x-sum");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "X-sum",
        meaning: "a number outside the grid is the sum of the first X digits from there, where X is the first of them",
        meaning_of: Some(|_, variant| {
            format!(
                "the first digit says how many, from it on, add up to {}",
                variant.numbers[0]
            )
        }),
        numbers: Numbers::Required("sum"),
        grids: Grids::Sudokus,
        conditions,
        sensible_numbers: |puzzle, _| 1..=puzzle.digit_set().total(),
        figures: |puzzle, variant| vec![variant.outside_figure(puzzle, Frame::Circle)],
        link: Link::scripted("xsum", "X Sum"),
        called: &["x sum", "first x digit"],
        named_at: NamedAt::Start,
        ..RuleKind::plain(VariantRule::X_SUM, Shape::Across)
    }
}

fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let line = &variant.cells;

    let mut cases = Vec::new();
    for count in 1..=line.len() {
        let is_counted = digit_in(line[0]).equals(count as i64);
        cases.push(Expr::all([
            is_counted,
            sum(&line[..count]).equals(variant.numbers[0]),
        ]));
    }
    vec![Expr::all([Expr::any(cases), all_different(line)])]
}
