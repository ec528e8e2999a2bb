//! A Dutch whisper line, which asks one less than a German one.

use super::whisper::{far_apart, usual_difference};
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::{Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::{Label, Link, List};
use crate::puzzle::variant::{RuleKind, Shape, VariantRule};

const PEN: Pen = Pen {
    colour: Colour(0xFF9A00),
    weight: Weight::Medium,
    letter: 'D',
};

impl VariantRule {
    pub const DUTCH_WHISPER: VariantRule = VariantRule("dutch-whisper");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "Dutch whisper line",
        meaning: "neighbours on the line differ by 4 or more on a 9x9 grid",
        conditions: |puzzle, variant| far_apart(&variant.cells, least_difference(puzzle)),
        figures: |_, variant| vec![Figure::line(&variant.cells, PEN)],
        link: Link::List(List {
            label: Label::Implied(least_difference),
            tool: Some("Dutch Whispers"),
            ..List::under("whispers")
        }),
        called: &["dutch", "dutch whisper"],
        meaning_here: Some(|puzzle| {
            let least = least_difference(puzzle);
            format!("neighbours on the line differ by {least} or more")
        }),
        ..RuleKind::plain(VariantRule::DUTCH_WHISPER, Shape::Line)
    }
}

fn least_difference(puzzle: &Puzzle) -> i64 {
    usual_difference(puzzle) - 1
}
