//! A circle of digits where four cells meet.

use std::ops::RangeInclusive;

use crate::base::text::in_words;
use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::Figure;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::digits_in;
use crate::puzzle::variant::{Numbers, RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const QUADRUPLE: VariantRule = VariantRule("quadruple");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "quadruple",
        meaning: "these digits appear in the four cells",
        meaning_of: Some(|_, variant| {
            format!("its four cells hold {}", in_words(&variant.numbers))
        }),
        numbers: Numbers::Digits,
        conditions,
        sensible_numbers,
        figures: |_, variant| {
            vec![Figure::Corner {
                cell: variant.cells[3],
                digits: variant.numbers.clone(),
            }]
        },
        link: Link::list("quadruple"),
        called: &["quadruple", "quad", "surrounding cell", "cells surrounding"],
        ..RuleKind::plain(VariantRule::QUADRUPLE, Shape::Square)
    }
}

/// Each digit appears at least as often as it is listed.
fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let listed = &variant.numbers;

    let mut conditions = Vec::new();
    for &wanted in listed {
        let times = listed.iter().filter(|&&other| other == wanted).count();
        let appearances = Expr::sum(digits_in(&variant.cells).map(|digit| digit.equals(wanted)));
        conditions.push(appearances.at_least(times as i64));
    }
    vec![Expr::all(conditions)]
}

fn sensible_numbers(puzzle: &Puzzle, _: &Variant) -> RangeInclusive<i64> {
    let digits = puzzle.digit_set();
    digits.lowest()..=digits.highest()
}
