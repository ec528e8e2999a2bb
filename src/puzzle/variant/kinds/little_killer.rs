//! A little killer clue.

use crate::puzzle::variant::figure::Frame;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::sum;
use crate::puzzle::variant::{Numbers, RuleKind, Shape, VariantRule};

impl VariantRule {
    pub const LITTLE_KILLER: VariantRule = VariantRule("little-killer");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "little killer",
        meaning: "a number outside the grid is the sum of the diagonal that it points along",
        meaning_of: Some(|_, variant| format!("its diagonal adds up to {}", variant.numbers[0])),
        numbers: Numbers::Required("sum"),
        conditions: |_, variant| vec![sum(&variant.cells).equals(variant.numbers[0])],
        figures: |puzzle, variant| vec![variant.outside_figure(puzzle, Frame::Arrow)],
        link: Link::list("littlekillersum"),
        called: &["little killer", "indicated diagonal", "arrow outside"],
        ..RuleKind::plain(VariantRule::LITTLE_KILLER, Shape::Slant)
    }
}
