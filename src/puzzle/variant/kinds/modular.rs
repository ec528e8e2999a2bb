//! A modular line.

use crate::base::text::{in_words, join};
use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::one_of_each;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};

const PEN: Pen = Pen {
    colour: Colour(0x33BBBB),
    weight: Weight::Medium,
    letter: 'M',
};

impl VariantRule {
    pub const MODULAR: VariantRule = VariantRule("modular");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "modular line",
        meaning: "any three cells in a row hold one each of 147, 258 and 369",
        conditions,
        figures: |_, variant| vec![Figure::line(&variant.cells, PEN)],
        link: Link::scripted("modularline", "Modular Line"),
        called: &["modular"],
        meaning_here: Some(meaning_here),
        ..RuleKind::plain(VariantRule::MODULAR, Shape::Line)
    }
}

/// The digits by their remainder, from that of 1 on.
fn classes(puzzle: &Puzzle) -> [Vec<i64>; 3] {
    let mut classes: [Vec<i64>; 3] = Default::default();
    for &digit in puzzle.digit_set().listed() {
        classes[(digit - 1).rem_euclid(3) as usize].push(digit);
    }
    classes
}

fn meaning_here(puzzle: &Puzzle) -> String {
    if puzzle.has_wide_digits() {
        return "any three cells in a row leave different remainders when divided by 3".into();
    }
    let classes = classes(puzzle).map(|class| join(class, ""));
    format!(
        "any three cells in a row hold one each of {}",
        in_words(classes)
    )
}

fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    vec![one_of_each(&variant.cells, &classes(puzzle))]
}
