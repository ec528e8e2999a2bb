//! A German whisper line.

use crate::base::text::join;
use crate::model::Expr;
use crate::puzzle::variant::figure::{Cap, Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::distance;
use crate::puzzle::variant::{Numbers, RuleKind, Shape, Variant, VariantRule};
use crate::puzzle::{Cell, Puzzle};

const PEN: Pen = Pen {
    colour: Colour(0x67F067),
    weight: Weight::Medium,
    letter: 'W',
};

impl VariantRule {
    pub const WHISPER: VariantRule = VariantRule("whisper");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "German whisper line",
        meaning: "neighbours on the line differ by 5 or more on a 9x9 grid, or by its number",
        meaning_of: Some(|puzzle, variant| {
            let least = variant.number().unwrap_or(usual_difference(puzzle));
            format!("neighbours on the line differ by {least} or more")
        }),
        numbers: Numbers::Usual("least difference"),
        conditions,
        sensible_numbers: |puzzle, _| puzzle.digit_set().differences(),
        figures,
        link: Link::scripted("whispers", "German Whispers"),
        called: &[
            "whisper",
            "german whisper",
            "differ by at least 5",
            "differ by 5 or more",
            "difference of at least 5",
            "difference of 5 or",
            "difference of five or",
        ],
        meaning_here: Some(|puzzle| {
            let least = usual_difference(puzzle);
            format!("neighbours on the line differ by {least} or more, or by the number on it")
        }),
        ..RuleKind::plain(VariantRule::WHISPER, Shape::Line)
    }
}

/// Half the digits, rounded up.
pub fn usual_difference(puzzle: &Puzzle) -> i64 {
    puzzle.digit_count().div_ceil(2) as i64
}

pub fn far_apart(line: &[Cell], least_difference: i64) -> Vec<Expr> {
    line.windows(2)
        .map(|pair| distance(pair[0], pair[1]).at_least(least_difference))
        .collect()
}

fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    far_apart(
        &variant.cells,
        variant.number().unwrap_or(usual_difference(puzzle)),
    )
}

fn figures(puzzle: &Puzzle, variant: &Variant) -> Vec<Figure> {
    let unusual = variant
        .number()
        .filter(|&number| number != usual_difference(puzzle));
    vec![Figure::Line {
        cells: variant.cells.clone(),
        pen: PEN,
        start: Cap::Plain,
        end: Cap::Plain,
        label: join(unusual, ""),
    }]
}
